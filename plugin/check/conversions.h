#pragma once

#include "check/unit.h"

namespace geist::check {

/// Whether `value` has a type of this kind. If its type is still open, it becomes `fallback`.
bool hasKind(Unit &unit, const ir::Expr *value, TypeKind kind, const ir::Type *fallback = nullptr);

/// `value` where a `wanted` is expected.
const ir::Expr *coerce(Unit &unit, const ir::Expr *value, const ir::Type *wanted);
/// `value` as a Bool, as in C.
const ir::Expr *toCondition(Unit &unit, const ir::Expr *value);
/// Brings two values to one type, which it returns.
const ir::Type *reconcile(Unit &unit, const ir::Expr *&left, const ir::Expr *&right);

/// `(type)operand`, or with `wraps` `truncating (type)operand`.
const ir::Expr *checkCast(Unit &unit, const syntax::Expr &written, bool wraps);

} // namespace geist::check
