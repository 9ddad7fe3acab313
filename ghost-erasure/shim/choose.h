#pragma once

#include "ghost-erasure/shim/primitive.h"
#include "ir/program.h"
#include "report/failure.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace geist::shim {

/// What `choose` needs from the compiler and the verifier.
struct Judge {
  /// Whether the compiled code refers to the function by this name, and calls it as usual.
  llvm::function_ref<bool(const ir::Function &)> isNeeded;
  /// Why the body does not meet its contract, or nothing if it does.
  llvm::function_ref<std::optional<report::Failure>(const ir::Function &, bool ignoresProvenance)>
      refute;
  /// Failed proofs are errors, so a definition that falls short of its contract will not do.
  bool isStrict = false;
};

/// A definition for each primitive that the program declares, needs and does not define.
/// Where none meets the contract, `failures` says why.
std::vector<Primitive> choose(ir::Program &program, const Judge &judge, report::Failures &failures);

} // namespace geist::shim
