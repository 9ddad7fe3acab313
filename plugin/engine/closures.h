#pragma once

#include "engine/execute.h"

namespace geist::engine {

// Calls through lemma pointers end for this reason. A lemma does without a pointer's chunk while it
// calls the pointer, and can make chunks only for lemmas that come before it. So on an endless
// stack of calls, the last lemma that recurs would run out of chunks.

/// Proves the block's lemmas, from nothing but the facts of this path.
States declareLocals(Context &context, State state, const ir::LocalDeclarations &statement);

/// {} produce_lemma_function_pointer_chunk T(arguments) {is_T(p, arguments)}
Exits produceClosure(Context &context, State state, const ir::ProduceClosure &statement,
                     Range range);

/// {[f]is_T(p, a)} duplicate_lemma_function_pointer_chunk(T) {[f]is_T(p, a) * is_T(p, a)}
States duplicateClosure(Context &context, State state, const ir::DuplicateClosure &statement,
                        Range range);

/// {is_T(p, a) * P} p(arguments) {is_T(p, a) * Q}. The first operand is the pointer.
Results<Term> callClosure(Context &context, State state, const ir::Expr &call,
                          const TermList &operands);

/// Proves the `: T` clauses of a lemma. `outer` has the variables that the lemma sees.
void checkLemmaClaims(Context &context, const State &outer, const ir::Function &lemma);

} // namespace geist::engine
