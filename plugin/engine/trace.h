#pragma once

#include "engine/context.h"

namespace geist::engine {

/// Remembers the state in which the path gets to `range`. Only for `Options::traces`.
void recordStep(Context &context, State &state, Range range);

/// The steps of the path, which fails at `range`.
std::shared_ptr<const report::Trace> traceOf(Context &context, const State &state, Range range);

} // namespace geist::engine
