#pragma once

#include "engine/context.h"

namespace geist::engine {

/// `errno` is a local of every function in a file that uses it, since no other thread sees it. A
/// call names it as its `variable`, and leaves it unknown, but for what C and POSIX promise.
Results<Term> afterSettingErrno(Context &context, Results<Term> results, const ir::Expr &call);

} // namespace geist::engine
