#pragma once

#include "engine/context.h"

namespace geist::engine {

/// {[f]p |-> v} *p {[f]p |-> v, result v}
Results<Term> readMemory(Context &context, State state, Term address, const ir::Expr &place);
/// {p |-> _} *p = v {p |-> v}. `unordered` is what the assignment's operands did.
States writeMemory(Context &context, State state, Term address, const ir::Expr &place, Term value,
                   llvm::ArrayRef<Access> unordered);

} // namespace geist::engine
