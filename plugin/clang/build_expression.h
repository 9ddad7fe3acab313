#pragma once

#include "ir/builtin.h"
#include "ir/program.h"

#include "llvm/ADT/APSInt.h"

namespace geist::frontend {

/// Makes the nodes for one C operation, all at one range.
class ExprBuilder {
public:
  /// With `wraps`, the conversions and the arithmetic that it makes are `truncating`.
  ExprBuilder(ir::Program &program, Range range, bool wraps = false)
      : program(program), range(range), wraps(wraps) {}

  [[nodiscard]] ir::Expr *make(ir::Expr::Kind kind, const ir::Type *type,
                               std::vector<const ir::Expr *> operands = {}) const;
  [[nodiscard]] const ir::Expr *unsupported(const ir::Type *type, std::string construct) const;
  [[nodiscard]] ir::Expr *number(const llvm::APSInt &value, const ir::Type *type) const;
  /// `name` is empty for what C writes as an operator.
  [[nodiscard]] ir::Expr *builtin(ir::Builtin builtin, std::string name, const ir::Type *type,
                                  std::vector<const ir::Expr *> operands) const;
  /// Gives `value` itself if it has the type already.
  [[nodiscard]] const ir::Expr *convert(const ir::Expr *value, const ir::Type *type) const;
  [[nodiscard]] const ir::Expr *toBool(const ir::Expr *value) const;
  [[nodiscard]] const ir::Expr *unary(ir::Operator op, const ir::Expr *operand) const;
  /// Any binary operator of C but assignment and comma, on operands that C has converted.
  /// A comparison or logical operator gives a Bool.
  [[nodiscard]] const ir::Expr *binary(ir::Operator op, const ir::Expr *left,
                                       const ir::Expr *right) const;

private:
  [[nodiscard]] const ir::Expr *convertConstant(const ir::Expr &value, const ir::Type *type) const;
  [[nodiscard]] const ir::Expr *pointerArithmetic(ir::Operator op, const ir::Expr *pointer,
                                                  const ir::Expr *other) const;
  [[nodiscard]] const ir::Expr *operation(ir::Expr::Kind kind, ir::Operator op,
                                          const ir::Type *type,
                                          std::vector<const ir::Expr *> operands) const;

  ir::Program &program;
  Range range;
  bool wraps;
};

} // namespace geist::frontend
