#pragma once

#include "engine/heap.h"

namespace geist::engine {

// Notes on a chunk that the path does not have. Each is false if it has nothing to say.

/// Where the path gave the chunk up, or with `isPart` a fraction of it.
bool noteLoss(Context &context, const State &state, const Request &request, bool isPart,
              Failure &failure);
/// Which of the path's predicates has the chunk inside, or which lock protects it.
bool noteHolder(Context &context, const State &state, const Request &request, Failure &failure);
/// The chunk that is most like it, and how the two differ.
bool noteNearest(Context &context, const State &state, const Request &request, Failure &failure);

} // namespace geist::engine
