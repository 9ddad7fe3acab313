#pragma once

#include "engine/context.h"

/// Where a proof would fail, Geist opens and closes any predicate whose body it can see. Each such
/// step is `openChunk` or `closeChunk`, so a bad guess can lose a proof but not make a wrong one.
/// `locate` has the search for a chunk, and this file what the bodies say about values.
namespace geist::engine {

inline bool isUnfolding(const Context &context) {
  return context.progress.unfolding.mode == Unfolding::Mode::UnderWay;
}

/// Whether such a search may start here.
inline bool mayStartUnfolding(const Context &context) {
  return context.mayUnfold && context.progress.unfolding.mode == Unfolding::Mode::Idle &&
         !context.isStopped();
}

/// The proof rests on a step that nobody wrote.
inline void noteUnfolded(Context &context) {
  context.hasUnfolded = context.progress.unfolding.wasNeeded = true;
}

/// The paths inside a chunk that has left the heap. Empty if its body is not in sight.
std::optional<States> tryOpen(Context &context, State state, Chunk chunk);

/// Before a recursive call that must end: the paths on which the precondition's first chunk is
/// open, if `call` fails as things stand and succeeds on those.
std::optional<States> openForInduction(Context &context, const State &state,
                                       llvm::function_ref<States(State)> call);

/// The state's path, with what would be learnt by opening the chunks that it owns or has lately
/// given up. They stay as they are: a fact about values outlives the chunk that it came from.
prover::Path informedPath(Context &context, const State &state);

} // namespace geist::engine
