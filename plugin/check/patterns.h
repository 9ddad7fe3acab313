#pragma once

#include "check/unit.h"

namespace geist::check {

/// Whether `written` is `_` or `?x`, or a constructor or a list with one of them inside.
bool isPattern(Unit &unit, const syntax::Expr &written);

/// Brings the variables that it binds into scope.
ir::Pattern checkPattern(Unit &unit, const syntax::Expr &written, const ir::Type *type);
/// One for each of `written`. If `types` has another length, `callee` is reported.
std::vector<ir::Pattern> checkPatterns(Unit &unit, const syntax::Name &callee,
                                       llvm::ArrayRef<const syntax::Expr *> written,
                                       TypeList types);

/// The patterns directly in an assertion, from left to right. The fraction is among them.
llvm::SmallVector<const ir::Pattern *> patternsOf(const ir::Assertion &assertion);
/// Null if none is written.
const ir::Pattern *fractionOf(const ir::Assertion &assertion);

ir::Pattern valuePattern(const ir::Expr *value, const ir::Type *type);

} // namespace geist::check
