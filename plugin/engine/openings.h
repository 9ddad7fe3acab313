#pragma once

#include "engine/execute.h"

namespace geist::engine {

/// The box or atomic space that is about to be opened.
struct Shared {
  const Chunk &chunk; ///< What the thread had of it, and has given up for now.
  Term level;
  Range range;
};

/// Runs `rule`, which opens an invariant, runs the opening's statements and closes it again.
///
/// Nothing opens twice. The chunk `current_box_level(l)` says that whatever may be open has a level
/// of at most `l`, so what is above that is not. Nor is something of which one has the whole chunk.
Exits whileOpen(Context &context, State state, const ir::Opening &opening, const Shared &shared,
                llvm::function_ref<Exits(State)> rule);

/// Where a path leaves the opening.
inline Range endOf(const ir::Opening &opening, const Jump &jump) {
  return jump.source ? jump.source->range : opening.end;
}

/// From {I() * P} s {I() * Q}, follows {[f]atomic_space(I) * P} atomically (I) s
/// {[f]atomic_space(I) * Q}.
Exits executeAtomically(Context &context, State state, const ir::Atomically &statement,
                        Range range);

} // namespace geist::engine
