#pragma once

#include "engine/assertions.h"

namespace geist::engine {

/// Null if the term is no predicate with a definition in sight.
const ir::PredicateBody *bodyOf(Context &context, Term predicate);
/// The predicate with a body that the term is plainly equal to. Null if there is none, or no term.
Term definitionOf(Context &context, const State &state, Term predicate);

/// {h} open {h * body}, for a chunk that has a body and has left the heap.
States openChunk(Context &context, State state, const Chunk &chunk);
/// {h * body} close {h * chunk}. The body tells the arguments and fraction that the request leaves
/// open.
Results<Chunk> closeChunk(Context &context, State state, const Request &request,
                          const Demand &demand);

/// One chunk, with any fraction if none is written.
Results<Chunk> consumeInstance(Context &context, State state, const ir::Instance &instance,
                               Range range, const Demand &demand);

States executeOpen(Context &context, State state, const ir::Open &statement, Range range);
States executeClose(Context &context, State state, const ir::Close &statement, Range range);

} // namespace geist::engine
