#pragma once

#include "engine/context.h"

namespace geist::engine {

/// An Expr of kind Builtin.
Results<Term> evaluateBuiltin(Context &context, State state, const ir::Expr &call);

} // namespace geist::engine
