#pragma once

#include "engine/heap.h"

namespace geist::engine {

/// Builds the requested cell or slice from the cells and slices that cover it, splitting and
/// joining them. Empty if they do not. `unpack` may bring out a piece that is not yet to be seen.
using Unpack = llvm::function_ref<std::optional<State>(const State &, const Request &)>;
std::optional<State> assembleMemory(Context &context, const State &state, const Request &request,
                                    Unpack unpack);

/// Where an array is held in several slices and it is open which of them has the requested memory:
/// the path split in two, before and after the start of one.
std::optional<States> casesOfPosition(Context &context, const State &state, const Request &request);

/// The two cases of a slice: empty, or a cell and the rest.
States openSlice(Context &context, State state, const Chunk &slice);

} // namespace geist::engine
