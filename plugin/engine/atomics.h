#pragma once

#include "engine/context.h"

namespace geist::engine {

/// What an Update stores, given the old value and the right side. Null if that has failed.
using Formula = llvm::function_ref<Term(State &, Term old, Term right)>;

/// {p |-> v} an operation on p {p |-> v'}, as one step, for an expression that has `atomic`.
/// A load does with a fraction.
Results<Term> evaluateAtomic(Context &context, State state, const ir::Expr &expression,
                             Formula formula);

} // namespace geist::engine
