#pragma once

#include "ghost-erasure/shim/primitive.h"
#include "ir/program.h"

namespace geist::shim {

/// A function with the contract of `declared`, whose body does what `primitive` does. As that is
/// one step, plain code says it exactly. The signature must be that of `primitive`.
const ir::Function &model(ir::Program &program, const ir::Function &declared,
                          const Primitive &primitive);

} // namespace geist::shim
