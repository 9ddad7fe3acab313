#pragma once

#include "ir/declaration.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace geist::ir {

/// Visits `root` and every expression in it, parents first. Does not enter statement expressions.
void walk(const Expr &root, llvm::function_ref<void(const Expr &)> visit);

/// Visits `root` and every assertion in it, parents first.
void walk(const Assertion &root, llvm::function_ref<void(const Assertion &)> visit);

/// Visits `root`, the statements in it and the expressions that they evaluate, in source order.
/// Enters statement expressions. Leaves out assertions and patterns, which have no effects.
void walk(const Stmt &root, llvm::function_ref<void(const Stmt &)> visitStatement,
          llvm::function_ref<void(const Expr &)> visitExpression);

/// Whether the assertion mentions no chunk.
bool isPure(const Assertion &assertion);

} // namespace geist::ir
