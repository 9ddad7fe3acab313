#pragma once

#include "engine/assertions.h"

namespace geist::engine {

/// One box at one moment.
struct BoxState {
  const ir::BoxClass *type = nullptr;
  Term identifier = nullptr;
  /// Of the class's variables. Before the invariant has told the rest, only of its parameters.
  TermList values;

  [[nodiscard]] llvm::ArrayRef<Term> arguments() const {
    return llvm::ArrayRef(values).take_front(type->parameters.size());
  }
  [[nodiscard]] Frame frame() const;
  /// Also with `old_x`, from `before`.
  [[nodiscard]] Frame frameAfter(const BoxState &before) const;
};

struct Handle {
  const ir::HandlePredicate *predicate;
  Term identifier;
  TermList arguments;
};

/// A whole chunk of a predicate without type parameters.
Chunk chunkOf(Context &context, const ir::Predicate &predicate, TermList arguments, Range origin);
Chunk chunkOf(Context &context, const BoxState &box, Range origin);
Chunk chunkOf(Context &context, const Handle &handle, const BoxState &box, Range origin);
Term levelOf(Context &context, Term box);

Results<BoxState> produceInvariant(Context &context, State state, const BoxState &box,
                                   Range origin);
Results<BoxState> consumeInvariant(Context &context, State state, const BoxState &box,
                                   const Demand &demand);

/// The handle's invariant, and those of the predicates that it extends.
States produceHandle(Context &context, State state, const Handle &handle, const BoxState &box,
                     Range origin);
States consumeHandle(Context &context, State state, const Handle &handle, const BoxState &box,
                     const Demand &demand, bool withBases = true);

/// Adds what the conditions of an action speak of, besides the box.
void bindAction(Frame &frame, const BoxState &box, const ir::Action &action,
                llvm::ArrayRef<Term> arguments, Term handles);
/// That each of the variables is the same in both.
Term areUnchanged(Context &context, llvm::ArrayRef<const ir::Variable *> variables,
                  const BoxState &before, const BoxState &after);

} // namespace geist::engine
