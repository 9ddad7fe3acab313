#pragma once

#include "check/unit.h"

namespace geist::check {

/// `(struct s){a, .f = b}`, of which `list` is the braces. A field that is left out is zero.
const ir::Expr *checkStructLiteral(Unit &unit, const ir::Type *type, const syntax::Expr &list);

/// The type that a field has in a struct value, where an array is a list.
const ir::Type *typeInValue(Unit &unit, const ir::Field &field);

} // namespace geist::check
