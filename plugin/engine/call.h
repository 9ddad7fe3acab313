#pragma once

#include "engine/assertions.h"
#include "engine/heap.h"

namespace geist::engine {

struct Invocation {
  const ir::Function *callee;
  TermList arguments;
  const ir::Expr *source = nullptr; ///< Null for a call that the program does not write.
  Range range = {};
  /// Runs while the callee has its precondition, in the callee's frame.
  llvm::function_ref<States(State)> meanwhile = nullptr;
  Kind blame = Kind::Precondition;
  bool isPaid = false; ///< With a call permission, so that no measure need shrink.
};

struct Returned {
  Term value = nullptr;
  SortList typeArguments;
};

/// Consumes the precondition and produces the postcondition, in `frame`.
Results<Returned> applyContract(Context &context, State state, const ir::Contract &contract,
                                Frame frame, std::string_view name, const Invocation &invocation,
                                llvm::ArrayRef<Sort> placeholders = {});

/// The same, with the type arguments of the invocation's source where `frame` has none.
Results<Term> callInFrame(Context &context, State state, const ir::Contract &contract, Frame frame,
                          std::string_view name, const Invocation &invocation);

/// Any `is_T` chunk for the pointer, or for any pointer if that is null.
Request requestEvidence(const ir::FunctionType &type, Term pointer);
/// The frame that the contract of `T` extends, for the function that the chunk is about.
Frame frameOfEvidence(Context &context, const ir::FunctionType &type, const Chunk &evidence);

/// {P} f(arguments) {Q}
Results<Term> callByContract(Context &context, State state, const Invocation &invocation);

/// A Call or PointerCall.
Results<Term> evaluateCall(Context &context, State state, const ir::Expr &call);

} // namespace geist::engine
