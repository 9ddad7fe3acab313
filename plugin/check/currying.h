#pragma once

#include "check/calls.h"

namespace geist::check {

/// Whether the name of `predicate` on so many arguments is a function of the rest.
bool isCurried(const Unit &unit, const ir::Predicate &predicate, size_t arguments,
               const ir::Type *hint);
/// That function, a value of Fixpoint type.
const ir::Expr *curriedConstructor(Unit &unit, const ir::Predicate &predicate,
                                   const syntax::Expr &name, Arguments arguments, Range range);

} // namespace geist::check
