#pragma once

#include "engine/assertions.h"

namespace geist::engine {

struct Invocation {
  const ir::Function *callee;
  TermList arguments;
  const ir::Expr *source = nullptr; ///< Null for a call that the program does not write.
  Range range = {};
  /// Runs while the callee has its precondition, in the callee's frame.
  llvm::function_ref<States(State)> meanwhile = nullptr;
};

/// {P} f(arguments) {Q}
Results<Term> callByContract(Context &context, State state, const Invocation &invocation);

/// A Call or PointerCall.
Results<Term> evaluateCall(Context &context, State state, const ir::Expr &call);

} // namespace geist::engine
