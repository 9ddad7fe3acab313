#pragma once

#include "ir/type.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"

namespace geist::check {

using TypeKind = ir::Type::Kind;
using TypeList = std::vector<const ir::Type *>;

/// `type` with each of `parameters` replaced by its argument.
const ir::Type *substitute(ir::Types &types, const ir::Type *type,
                           llvm::ArrayRef<const ir::Type *> parameters,
                           llvm::ArrayRef<const ir::Type *> arguments);

/// Whether `test` holds for `type` or for a type that is written inside it.
bool anyPart(const ir::Type *type, llvm::function_ref<bool(const ir::Type *)> test);

/// Unification. All integer types agree, so do all pointer types, and `invalid` agrees with any.
class Inference {
public:
  Inference(ir::Types &types, const ir::Type *invalid) : types(types), invalid(invalid) {}

  const ir::Type *fresh(llvm::StringRef name = "t");
  /// Whether `type` is an inference variable that has no solution yet.
  [[nodiscard]] bool isOpen(const ir::Type *type) const;
  [[nodiscard]] bool hasOpenPart(const ir::Type *type);
  [[nodiscard]] bool hasVariables() const { return !solutions.empty(); }
  /// The solution of `type` if it has one, whose parts may be variables still.
  [[nodiscard]] const ir::Type *follow(const ir::Type *type) const;
  /// `type` with every solved variable replaced.
  const ir::Type *resolve(const ir::Type *type);
  /// Solves each variable that is still open as `type`, but for the first `older` and what they
  /// stand for.
  void closeAll(const ir::Type *type, size_t older = 0);
  [[nodiscard]] size_t variableCount() const { return variables.size(); }
  bool unify(const ir::Type *left, const ir::Type *right);
  bool unify(llvm::ArrayRef<const ir::Type *> left, llvm::ArrayRef<const ir::Type *> right);

private:
  bool solve(const ir::Type *variable, const ir::Type *type);

  ir::Types &types;
  const ir::Type *invalid;
  llvm::DenseMap<const ir::Type *, const ir::Type *> solutions; ///< Null while open.
  TypeList variables;                                           ///< Oldest first.
};

} // namespace geist::check
