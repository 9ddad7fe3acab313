#pragma once

#include "engine/context.h"
#include "prover/prover.h"

namespace geist::engine {

// The library's `pointer_within_limits` says in annotations what C's pointer arithmetic needs.

/// Null if the program does not use it.
const ir::PureFunction *limitsFixpoint(const Context &context);

prover::Axiom limitsDefinition(Context &context, const ir::PureFunction &limits);
/// A field lies within its struct.
prover::Axiom limitsOfField(Context &context, const ir::PureFunction &limits,
                            const ir::Field &field);

/// A pointer whose limits `fact` speaks of, or else null.
Term pointerWithLimitsIn(Context &context, Term fact);

} // namespace geist::engine
