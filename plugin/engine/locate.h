#pragma once

#include "engine/heap.h"

namespace geist::engine {

/// Says why the chunk was needed, given what was found out about its absence.
using Blame = llvm::function_ref<Failure(const State &state, Kind kind, const std::string &reason)>;

/// The index of a chunk that meets the request. Opens and closes precise predicates, splits and
/// joins arrays, and calls `lemma_auto`s where that yields it. Failing that, opens and closes any
/// predicate. Fails if nothing does.
Results<size_t> locate(Context &context, State state, const Request &request, Blame blame);
/// As `locate`, but neither fails nor asks with the prover's full effort.
std::optional<Results<size_t>> tryLocate(Context &context, const State &state,
                                         const Request &request);

/// Locates the chunk and removes it. Its values have the form that the request's shape has.
Results<Chunk> take(Context &context, State state, const Request &request, Blame blame);

/// Whether the predicate is precise and has a body, so that any search may open and close it.
bool isAutomatic(Context &context, const Shape &shape);

} // namespace geist::engine
