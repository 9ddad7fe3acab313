#pragma once

#include "engine/execute.h"

namespace geist::engine {

/// Verifies one arbitrary iteration of a Loop, against its invariant or its contract.
Exits executeLoop(Context &context, State state, const ir::Stmt &statement);

} // namespace geist::engine
