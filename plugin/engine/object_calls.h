#pragma once

#include "engine/call.h"

namespace geist::engine {

/// `memcpy`, `memmove`, `memset` or `realloc`.
bool worksOnObjects(const ir::Function &function);

/// Memory that is passed by a pointer to its type keeps that type, and gets the values that the
/// call gives it. `memcpy` and `memset` on `char` and `void` pointers go by the library's contract.
Results<Term> callOnObjects(Context &context, State state, const Invocation &invocation);

} // namespace geist::engine
