#pragma once

#include "engine/context.h"

namespace geist::engine {

/// One of the Builtins that are exact in floating point. Null if it failed.
Term computeFloating(Context &context, State &state, const ir::Expr &operation,
                     llvm::ArrayRef<Term> operands);

} // namespace geist::engine
