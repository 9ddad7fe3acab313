#pragma once

#include "engine/context.h"

namespace geist::engine {

/// The values of an expression's operands, which C may evaluate in any order. Fails where the
/// order could matter. The formula of an Update is no operand.
Results<TermList> evaluateOperands(Context &context, State state, const ir::Expr &expression);

} // namespace geist::engine
