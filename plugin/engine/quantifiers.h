#pragma once

#include "engine/context.h"

namespace geist::engine {

/// The value of a `forall_`: an atom, whose meaning `axiomsOfForall` gives.
Term quantify(Context &context, const ir::Expr &forall, const Frame &frame);

/// The atom holds if its body does of a value about which nothing else is known. If it holds, so
/// does the body of each value that a call in the body is seen to be applied to.
std::vector<prover::Axiom> axiomsOfForall(Context &context, const prover::Symbol &symbol,
                                          const Meaning &meaning);

/// The bound variables in `body` other than `variable`, in a fixed order.
TermList otherVariables(Term variable, Term body);

} // namespace geist::engine
