#pragma once

#include "engine/heap.h"

namespace geist::engine {

/// A `string` is also an array of characters, and characters up to a NUL are also a `string`. Gives
/// the heap the view that the request is for, wherever in the string or array it starts. Empty if
/// there is nothing to change.
std::optional<States> changeStringView(Context &context, const State &state,
                                       const Request &request);

/// The type of a `string`'s elements.
const ir::Type *characterType(const Context &context);

} // namespace geist::engine
