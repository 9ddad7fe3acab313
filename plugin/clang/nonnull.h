#pragma once

#include "clang/unit.h"

namespace geist::frontend {

/// `argument`, with a proof that it is not null if the function's `index`th is declared `nonnull`.
/// The optimizer relies on that both in the caller and in the callee.
const ir::Expr *checkNonNull(Unit &unit, const clang::FunctionDecl &function, unsigned index,
                             const ir::Expr *argument);

/// The same checks for the start of the function's body.
std::vector<const ir::Stmt *> checkNonNull(Unit &unit, const clang::FunctionDecl &definition,
                                           llvm::ArrayRef<const ir::Variable *> parameters);

/// Whether a call through a pointer would miss a check that a direct call makes.
bool needsNonNullCheck(Unit &unit, const clang::FunctionDecl &function);

} // namespace geist::frontend
