#pragma once

#include "engine/context.h"

namespace geist::engine {

/// Whether the expression is one of C's casts that may give a pointer back its provenance:
/// `container_of`, and each way between a pointer and an integer.
bool concernsProvenance(const Context &context, const ir::Expr &expression);
Results<Term> evaluatePointerCast(Context &context, State state, const ir::Expr &cast);

/// An annotation's `container_of`: the struct, if there is one, of which the pointer that it steps
/// back from is that member. `moved` is the cast's operand. Null for any other expression.
Term containerInAnnotation(Context &context, const ir::Expr &cast, Term moved);

} // namespace geist::engine
