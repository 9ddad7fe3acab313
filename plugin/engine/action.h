#pragma once

#include "engine/execute.h"

namespace geist::engine {

/// From {I * H * P} s {I' * H' * Q} and the action's conditions on the two states, follows
/// {[f]B(b, v) * p(h, b, u) * P} perform_action a() s {[f]B(b, v') * p'(h, b, u') * Q}.
Exits performAction(Context &context, State state, const ir::PerformAction &statement, Range range);

} // namespace geist::engine
