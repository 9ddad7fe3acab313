#pragma once

#include "clang/names.h"

namespace geist::frontend {

/// Gives a function that has a contract its parameters and its body, with the ghost statements in
/// their places. The body must not nest too deeply.
void lowerBody(const clang::FunctionDecl &definition, Unit &unit, TypeLowering &types,
               Names &names);

} // namespace geist::frontend
