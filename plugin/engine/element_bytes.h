#pragma once

#include "engine/heap.h"

namespace geist::engine {

/// Whether an array of this struct can be set, copied and resized as a list of its values.
bool isPlainStruct(const ir::Type *type);

/// One step towards the request, between a slice of structs and its bytes. Empty if there is none.
std::optional<State> retypeElements(Context &context, const State &state, const Request &request);

} // namespace geist::engine
