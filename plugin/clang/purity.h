#pragma once

#include "clang/modelled.h"

namespace geist::frontend {

/// Empty unless the function is declared `pure` or `const` and its definition may not be. The
/// optimizer drops and merges calls of such a function, whatever its contract says.
Obstacle obstacleInPurity(const clang::FunctionDecl &function);

/// Whether it has one of those attributes, which also promise that it returns, and code that might
/// run for ever.
bool needsTerminationProof(const clang::FunctionDecl &definition);

} // namespace geist::frontend
