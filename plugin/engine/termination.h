#pragma once

#include "engine/call.h"

namespace geist::engine {

/// Whether the function at hand is a lemma, or says `terminates`.
bool mustTerminate(const Context &context);

/// What must terminate calls only what terminates and comes earlier, or itself.
bool mayCall(Context &context, const State &state, const ir::Function &callee, Range range);

/// The same, but a C function may pay with a call permission instead. True where it has.
Results<bool> admitCall(Context &context, State state, const ir::Function &callee, Range range);

/// What must terminate pays for each call through a pointer, whose type must say `terminates`.
States admitPointerCall(Context &context, State state, const ir::Expr &call, Term pointer);

/// A lemma makes pointers only to lemmas that come earlier.
bool mayPointTo(Context &context, const State &state, const ir::Function &lemma, Range range);

/// Proves that a recursive call shrinks a measure. `state` has consumed the call's precondition,
/// and is in the callee's frame.
bool recursionEnds(Context &context, State &state, const Invocation &invocation);

/// 0 <= before and after < before
Term decreases(Context &context, Term before, Term after);

} // namespace geist::engine
