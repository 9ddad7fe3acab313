#pragma once

#include "ir/declaration.h"

#include "llvm/ADT/ArrayRef.h"

namespace geist::ir {

/// What the `typeArguments` of the expression stand for.
llvm::ArrayRef<const Type *> typeParametersOf(const Expr &expression);

/// No call gives a `lemma_auto` its type arguments. Wherever it applies, `parameter` gets the
/// argument of one of these type parameters. Empty if that cannot be said.
std::vector<const Type *> sourcesOfArgument(const Function &lemma, const Type *parameter);

} // namespace geist::ir
