#pragma once

#include "engine/assertions.h"

/// Finds the arguments of a chunk that is closed unasked. They are guesses: the body is consumed
/// with them as if they had been written.
namespace geist::engine {

/// Whether the demand is for such a chunk, in the search for it or in the explanation of its
/// absence.
bool infersArguments(const Context &context, const Demand &demand);

/// As `consume`, for a body with parameters that have no value yet. A condition waits until chunks
/// and equations have told its variables.
States consumeInferring(Context &context, State state, const ir::Assertion &body,
                        const Demand &demand);

/// Gives values to the unknowns in the atom's expressions, such as `n` in `n - 1`, with which they
/// would match the chunk.
void solvePatterns(Context &context, const Atom &atom, const Chunk &chunk, Frame &frame);

/// Fills in the open arguments of which the body says nothing, where one value suggests itself.
void suggestArguments(Context &context, const State &state, Request &request);

} // namespace geist::engine
