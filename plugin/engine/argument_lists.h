#pragma once

#include "engine/context.h"

namespace geist::engine {

/// One of the Builtins behind `va_start`, `va_arg` and `va_end`. Null if it failed.
Term readArguments(Context &context, State &state, const ir::Expr &operation,
                   llvm::ArrayRef<Term> operands);

} // namespace geist::engine
