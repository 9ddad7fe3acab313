#pragma once

#include "engine/atoms.h"

namespace geist::engine {

/// A request knows nothing of an argument like `pair(1, ?x)`. This makes the chunks that fit such
/// patterns the newest, so that one of them is taken.
void preferFitting(Context &context, State &state, const Atom &atom, const Request &request);

} // namespace geist::engine
