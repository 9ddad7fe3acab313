#pragma once

#include "check/unit.h"

namespace geist::check {

/// A place or a value. `hint` is a type that would suit: it chooses among names and type
/// arguments, and is not enforced.
const ir::Expr *checkOperand(Unit &unit, const syntax::Expr &written,
                             const ir::Type *hint = nullptr);
/// A value.
const ir::Expr *infer(Unit &unit, const syntax::Expr &written, const ir::Type *hint = nullptr);
/// A value of this type.
const ir::Expr *expect(Unit &unit, const syntax::Expr &written, const ir::Type *type);
const ir::Expr *checkCondition(Unit &unit, const syntax::Expr &written);

/// Whether a list literal is short enough to become nested constructors. Reports it if not.
bool requireShortList(Unit &unit, size_t length, Range range);

} // namespace geist::check
