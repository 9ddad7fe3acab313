#pragma once

#include "check/unit.h"

namespace geist::check {

// The address in a `&typeid(T)` is the size of T.

/// `sizeof((pointer)id)`. Null for any other `sizeof`.
const ir::Expr *sizeOfTypeId(Unit &unit, const syntax::Expr &written);
/// The size of a struct that this file does not define.
const ir::Expr *unknownSize(Unit &unit, const ir::Type *type, Range range);

} // namespace geist::check
