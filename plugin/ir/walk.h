#pragma once

#include "ir/declaration.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace geist::ir {

/// Visits `root` and every expression in it, parents first. Does not enter statement expressions.
void walk(const Expr &root, llvm::function_ref<void(const Expr &)> visit);

/// Visits `root` and every assertion in it, parents first.
void walk(const Assertion &root, llvm::function_ref<void(const Assertion &)> visit);

/// Visits `root`, the statements in it and the expressions that they evaluate, in source order.
/// Enters statement expressions. Leaves out assertions and patterns, which have no effects, and
/// the bodies of lemmas.
void walk(const Stmt &root, llvm::function_ref<void(const Stmt &)> visitStatement,
          llvm::function_ref<void(const Expr &)> visitExpression);

/// The statements inside a ghost statement that may hold real ones. What they declare belongs to
/// the block around it.
llvm::ArrayRef<const Stmt *> enclosedBy(const Stmt &statement);

/// The contract that a Call or PointerCall goes by, if any.
const Contract *contractCalledBy(const Expr &expression);

/// Whether a call counts as one atomic step: by proof, or on trust if there is no body to see.
bool isAtomicStep(const Function &function);

/// Whether this very node is an atomic operation on memory. An `_Atomic` local whose address is
/// never taken is a variable like any other.
bool isAtomicAccess(const Expr &expression);

/// Whether two lists of type arguments have integer types of different widths in one place.
bool differInWidth(llvm::ArrayRef<const Type *> left, llvm::ArrayRef<const Type *> right);

/// Whether the assertion mentions no chunk.
bool isPure(const Assertion &assertion);

} // namespace geist::ir
