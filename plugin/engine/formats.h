#pragma once

#include "engine/call.h"

namespace geist::engine {

/// A call of `printf`, `scanf` or their kin. The library's contract covers the named parameters,
/// the last of which is the format; the format, which must be a literal, tells what the others
/// need.
Results<Term> callWithFormat(Context &context, State state, const Invocation &invocation);

} // namespace geist::engine
