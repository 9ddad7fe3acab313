#pragma once

#include "engine/execute.h"

namespace geist::engine {

/// Joins the paths that go on after a statement, where their heaps have one shape. Values that
/// differ become conditionals, and each side's facts hold under its condition.
/// `fork` is the path on which the statement began.
void joinPaths(Context &context, Exits &exits, const ir::Stmt &statement, const Origin &fork);

} // namespace geist::engine
