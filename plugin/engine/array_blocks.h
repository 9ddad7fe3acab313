#pragma once

#include "engine/call.h"

namespace geist::engine {

/// `malloc` or `calloc` of `bytes`, if its arguments measure a struct with a flexible array member.
/// That gives the fields, `n` elements of the member, and `malloc_block_S(result, n)`.
std::optional<Results<Term>> allocateFlexible(Context &context, const State &state,
                                              const Invocation &invocation, Term bytes);

/// `free` of a pointer to a struct, if that has a flexible array member or starts an array.
std::optional<Results<Term>> releaseWithElements(Context &context, const State &state,
                                                 const ir::Type *type,
                                                 const Invocation &invocation);

} // namespace geist::engine
