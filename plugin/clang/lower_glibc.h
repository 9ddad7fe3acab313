#pragma once

#include "clang/lower_expression.h"

namespace geist::frontend {

/// Lowers what glibc's macros expand to as what the program wrote. Each gives null for any other
/// expression.
struct GlibcLowering {
  [[nodiscard]] const ir::Expr *value(const clang::Expr &expression, const ir::Type *type) const;
  [[nodiscard]] const ir::Expr *place(const clang::Expr &expression) const;

  ExprLowering &expressions;
  Unit &unit;
  Names &names;
  const ExprBuilder &build;
};

/// In a file that uses `errno`, starts the function's body by declaring it, with any value.
void declareErrno(ir::Function &function, Unit &unit, Names &names);

} // namespace geist::frontend
