#pragma once

#include "engine/context.h"

namespace geist::engine {

/// The list of `count` times `item`, without spelling it out.
Term repeated(Context &context, Term count, Term item);
/// What such a list holds. Empty for any other builtin.
std::vector<prover::Axiom> axiomsOfRepeated(Context &context, const prover::Symbol &builtin);

/// What C gives an object that its initializer leaves out. Null if the type has no zero.
Term zeroObject(Context &context, const ir::Type *type);

/// The value of an array whose first elements are given and whose others are zero. An array of
/// arrays is one list. Null if the elements have no zero.
Term arrayValue(Context &context, const ir::Type *array, llvm::ArrayRef<Term> first);

} // namespace geist::engine
