#pragma once

#include "engine/heap.h"

/// A chunk that was opened unasked may be needed again, by a pattern that leaves arguments open
/// which its body does not tell. The path's history has them.
namespace geist::engine {

void recordOpened(Context &context, State &state, const Chunk &chunk);
/// Whether the event is such a record.
bool isOpened(const Event &event);

/// The latest record of a chunk that would meet the request, or else null.
const Event *lastOpened(Context &context, const State &state, const Request &request);

} // namespace geist::engine
