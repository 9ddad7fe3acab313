#pragma once

#include "engine/context.h"

namespace geist::engine {

/// Proves that the handle's invariant survives each action that does not consume the handle.
void verifyStability(Context &context, const ir::HandlePredicate &predicate);

} // namespace geist::engine
