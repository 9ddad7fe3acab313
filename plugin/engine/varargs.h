#pragma once

#include "engine/call.h"

namespace geist::engine {

/// Calls a function whose contract has `varargs`, with a list of the arguments for its `...`.
Results<Term> callWithVarargs(Context &context, State state, Invocation invocation);

} // namespace geist::engine
