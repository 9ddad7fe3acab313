#pragma once

#include "engine/context.h"

namespace geist::engine {

// While an invariant is open, no other thread may seem to run. So the real code in a Section is one
// atomic step, after reads that could as well have been made before the Section began.

/// Whether a step here may be on memory that other threads use.
inline bool isShared(const State &state) { return state.section != nullptr; }

void beginSection(State &state, Range start, bool isFunction);
/// After the invariants have been closed.
States endSection(Context &context, State state);

/// Runs `step` inside the openings that are attached to `source`, if any.
Results<Term> aroundStep(Context &context, State state, const ir::Expr &source,
                         llvm::function_ref<Results<Term>(State)> step);

// Each of these is for real code, and fails the path where it gives false.

/// `source` is an atomic step, which happens now.
bool countStep(Context &context, State &state, const ir::Expr &source);
/// A Call or PointerCall. Counts it if it is a step.
bool mayCallHere(Context &context, State &state, const ir::Expr &call);
bool mayReadPlainly(Context &context, const State &state, Term address, const ir::Expr &place);
bool mayWritePlainly(Context &context, const State &state, Term address, const ir::Expr &place);
bool mayDeclareInMemory(Context &context, const State &state, const ir::Variable &variable);
bool mayRepeat(Context &context, const State &state, Range loop);

/// The cell is written just after the step, so the thread must still own it when all is closed.
bool keepBeyondSection(Context &context, State &state, Term address, const ir::Expr &place);

} // namespace geist::engine
