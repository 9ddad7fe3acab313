#pragma once

#include "engine/context.h"

namespace geist::engine {

/// Whether the expression is one of C's casts that may give a pointer back its provenance:
/// `container_of`, and each way between a pointer and an integer.
bool concernsProvenance(const Context &context, const ir::Expr &expression);
Results<Term> evaluatePointerCast(Context &context, State state, const ir::Expr &cast);

} // namespace geist::engine
