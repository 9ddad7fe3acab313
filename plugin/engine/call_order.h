#pragma once

#include "engine/context.h"

namespace geist::engine {

// `func_lt` compares ranks, which no annotation can name: a file knows them only up to their order.

/// What `func_lt` means, if that is this symbol.
std::vector<prover::Axiom> definitionOfOrder(Context &context, const prover::Symbol &symbol);
/// The place of a function that this file defines, which also tells it from the others.
std::vector<prover::Axiom> placeInOrder(Context &context, const ir::Function &function);
/// A function of another file comes below all that this one defines. As for `terminates`, that
/// rests on there being no cycle among the files.
void assumeBelowThisFile(Context &context, State &state, const ir::Function &function);

} // namespace geist::engine
