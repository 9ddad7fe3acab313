#pragma once

#include "engine/call.h"

namespace geist::engine {

/// `malloc`, `calloc`, `free`, or a function of object_calls.h.
bool isAllocator(const ir::Function &function);

/// Memory whose size is written with `sizeof(T)` comes as chunks of T, and a struct's is freed as
/// such. Any other call goes by the library's contract, in bytes.
Results<Term> callAllocator(Context &context, State state, const Invocation &invocation);

} // namespace geist::engine
