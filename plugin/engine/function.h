#pragma once

#include "engine/context.h"

namespace geist::engine {

/// {P} body {Q}, for the context's function.
void verifyBody(Context &context);

} // namespace geist::engine
