#pragma once

#include "engine/context.h"

namespace geist::engine {

/// An array up to this length has its elements spelt out as a list.
constexpr uint64_t longestSpeltArray = 256;

Term number(Context &context, const ir::Expr &literal);
/// The exact result of an operator or conversion. Null if it is not modelled.
Term compute(Context &context, const ir::Expr &operation, llvm::ArrayRef<Term> operands);
/// Whether the result is reduced to its type, by `truncating` or by -fwrapv.
bool wraps(const Context &context, const ir::Expr &operation);
Term wrapTo(Context &context, Term value, const ir::Type *integer);
Term wrapIfMarked(Context &context, const ir::Expr &operation, Term result);
/// Null for a type that has no zero or is too large to spell out.
Term zeroOf(Context &context, const ir::Type *type);

prover::Rational minimumOf(const ir::Type *integer);
prover::Rational maximumOf(const ir::Type *integer);
Term fitsIn(Context &context, Term value, const ir::Type *integer);
/// A value that C holds is within its type's limits, since every operation is checked.
void assumeLimits(Context &context, State &state, Term value, const ir::Type *type);
/// A new symbol for what C may hold in the variable.
Term freshValue(Context &context, State &state, const ir::Variable &variable);

} // namespace geist::engine
