#pragma once

#include "ghost-erasure/shim/primitive.h"

#include <vector>

namespace llvm {
class PassBuilder;
} // namespace llvm

namespace geist::shim {

/// Has the module define those of the primitives that it declares, before it is optimized or
/// instrumented. The definitions are weak, so any number of object files may have one, and the
/// program's own wins.
void addDefinitions(llvm::PassBuilder &passes, std::vector<Primitive> primitives);

} // namespace geist::shim
