#pragma once

#include "engine/context.h"

namespace geist::engine {

/// {[f]p |-> v} *p {[f]p |-> v, result v}
Results<Term> readMemory(Context &context, State state, Term address, const ir::Expr &place);
/// {p |-> _} *p = v {p |-> v}. `since` is how many accesses preceded the assignment's operands.
States writeMemory(Context &context, State state, Term address, const ir::Expr &place, Term value,
                   size_t since);

} // namespace geist::engine
