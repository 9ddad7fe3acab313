#pragma once

#include "check/unit.h"

namespace geist::check {

/// A parameter of a fixpoint type that is applied only to parts of another, by their indices.
struct BoundedParameter {
  size_t function;
  size_t bound;
};

/// What the fixpoints that have been checked mean for the next one.
struct KnownFixpoints {
  /// Those whose body is yet to be checked, and so may not be called.
  llvm::DenseSet<const ir::PureFunction *> pending;
  llvm::DenseMap<const ir::PureFunction *, llvm::SmallVector<BoundedParameter, 1>> bounded;
};

/// Checks that evaluating a fixpoint's body comes to an end. If it `hasMeasure`, the engine proves
/// that of the calls of itself.
void checkRecursion(Unit &unit, const ir::PureFunction &function, const ir::Expr &body,
                    bool hasMeasure, const KnownFixpoints &known);

} // namespace geist::check
