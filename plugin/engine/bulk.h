#pragma once

#include "engine/locate.h"

namespace geist::engine {

/// The shape of a predicate of `tracked_fields.gh`.
Shape trackingShape(Context &context, const ir::Predicate &predicate);

/// Calls one of that file's lemmas.
States applyLemma(Context &context, State state, const ir::Function &lemma, TermList arguments,
                  Range range);

/// Runs `read` on the field of `source`, with its share of a bulk permission if it needs that.
Results<Term> readMember(Context &context, State state, Term source, const ir::Expr &place,
                         llvm::function_ref<Results<Term>(State)> read);

/// The same for a write, which the bulk permissions follow.
States writeMember(Context &context, State state, Term source, const ir::Expr &place,
                   llvm::function_ref<States(State)> write);

/// Takes `source` out of each bulk permission on `set`, which it is leaving.
States leaveBulks(Context &context, State state, const ir::Record &record, Term source, Term set,
                  Range range);

} // namespace geist::engine
