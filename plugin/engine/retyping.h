#pragma once

#include "engine/heap.h"

namespace geist::engine {

// The automatic steps between typed memory and its bytes.

/// Turns the object that holds the byte at `next` into bytes, for a request for `char`s.
std::optional<State> exposeBytes(Context &context, const State &state, const Request &request,
                                 Term next);

/// One step towards the request, by giving memory another view. Empty if there is none.
std::optional<States> retype(Context &context, const State &state, const Request &request);

} // namespace geist::engine
