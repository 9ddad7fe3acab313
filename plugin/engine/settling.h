#pragma once

#include "engine/heap.h"

namespace geist::engine {

/// A chunk may miss the request only because a type argument was left open in one of them: of the
/// predicate, or of a fixpoint that is passed to it. If so, this settles it for the next run.
bool settlesTypes(Context &context, const State &state, const Request &request);

} // namespace geist::engine
