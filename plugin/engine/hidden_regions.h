#pragma once

#include "engine/context.h"

namespace geist::engine {

/// Whether `test` holds once the path knows of the memory that its predicates stand for: an
/// initialized lock, and what is inside a predicate. That is what lets C form `&p->lock`.
bool holdsWithHiddenRegions(Context &context, const State &state,
                            llvm::function_ref<bool(const State &)> test);

} // namespace geist::engine
