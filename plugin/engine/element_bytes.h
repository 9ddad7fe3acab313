#pragma once

#include "engine/heap.h"

namespace geist::engine {

/// Up to this many structs go to and from bytes field by field.
constexpr int64_t mostSeparateStructs = 16;

/// Whether an array of this struct can be set, copied and resized as a list of its values.
bool isPlainStruct(const ir::Type *type);

/// One step towards the request, between a slice of structs and its bytes. Empty if there is none.
std::optional<State> retypeElements(Context &context, const State &state, const Request &request);

} // namespace geist::engine
