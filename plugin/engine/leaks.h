#pragma once

#include "engine/context.h"

namespace geist::engine {

/// Fails if the heap holds anything but dummy fractions and chunks that are empty.
/// `moment` completes "... is leaked", as in "when 'f' returns". Gives the paths without a leak.
States checkLeaks(Context &context, State state, Range range, std::string_view moment);

} // namespace geist::engine
