#pragma once

#include "engine/context.h"

namespace geist::engine {

/// {A} assert A {A}
States executeGhost(Context &context, State state, const ir::Assert &statement, Range range);
/// {A} leak A {[_]A}
States executeGhost(Context &context, State state, const ir::Leak &statement, Range range);
/// {[f]P} split_fraction P by g {[g]P * [f - g]P}, for 0 < g < f
States executeGhost(Context &context, State state, const ir::SplitFraction &statement, Range range);
/// {[f]P * [g]P} merge_fractions P {[f + g]P}, for a precise P
States executeGhost(Context &context, State state, const ir::MergeFractions &statement,
                    Range range);
States executeGhost(Context &context, State state, const ir::Command &statement, Range range);

/// {} resolve_prophecy(p, e) {p == e}, once
States executeGhost(Context &context, State state, const ir::ResolveProphecy &statement,
                    Range range);

} // namespace geist::engine
