#pragma once

#include "engine/execute.h"

namespace geist::engine {

/// Verifies one arbitrary iteration of a Loop, against its invariant or its contract.
Exits executeLoop(Context &context, State state, const ir::Stmt &statement);

/// `do ... while (0)` without an annotation.
bool runsOnce(const ir::Loop &loop);

} // namespace geist::engine
