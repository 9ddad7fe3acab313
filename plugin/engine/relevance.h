#pragma once

#include "engine/heap.h"

namespace geist::engine {

/// Tells from the text alone whether an assertion could hold a chunk that helps with a request.
/// With `looksInside`, so could the predicates in it that the search under way may open.
bool mayHold(Context &context, const ir::Assertion &assertion, const Request &request,
             bool looksInside);

} // namespace geist::engine
