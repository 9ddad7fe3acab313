#pragma once

#include "engine/assertions.h"

namespace geist::engine {

/// A C function that runs in a thread of its own, seen from the threads around it.
class StartRoutine {
public:
  /// The function that `pointer` is known to point to, or else null.
  static const ir::Function *at(Context &context, const State &state, Term pointer);
  /// Empty, after a failure, if the function cannot be one.
  static std::optional<StartRoutine> of(Context &context, const State &state,
                                        const ir::Function &function, Range call);

  /// Consumes the precondition for a new thread. Gives the `given` of `pthread_joinable`.
  Results<Term> start(State state, Term argument);
  /// Produces the postcondition for the thread that was started so. Gives the routine's result.
  Results<Term> finish(State state, Term argument, Term given);

private:
  StartRoutine(Context &context, const ir::Function &function, const ir::Contract &contract,
               Range call);

  Frame newThread(Term argument);
  Term pack(llvm::ArrayRef<Term> values);
  void unpack(State &state, Term given, Frame &frame);

  Context &context;
  const ir::Function &function;
  const ir::Contract &contract;
  Range call;
  /// What the precondition binds and the postcondition uses, in order.
  std::vector<const ir::Variable *> carried;
};

} // namespace geist::engine
