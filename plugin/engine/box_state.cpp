#include "engine/box_state.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

void setEach(Frame &frame, llvm::ArrayRef<const ir::Variable *> variables,
             llvm::ArrayRef<Term> values) {
  for (auto [variable, value] : llvm::zip(variables, values))
    frame.values.set(variable, value);
}

Results<BoxState> throughInvariant(Context &context, State state, const BoxState &box,
                                   llvm::function_ref<States(State)> rule) {
  const BoxState start{box.type, box.identifier, TermList(box.arguments())};
  return then(context.throughFrame(std::move(state), start.frame(), rule),
              [&](State next, const Frame &frame) {
                BoxState found{box.type, box.identifier, {}};
                for (const ir::Variable *variable : box.type->variables)
                  found.values.push_back(frame.values.lookup(variable));
                return just(std::move(next), std::move(found));
              });
}

States throughHandle(Context &context, State state, const Handle &handle, const BoxState &box,
                     bool withBases,
                     llvm::function_ref<States(State, const ir::Assertion &)> rule) {
  llvm::SmallVector<const ir::HandlePredicate *, 2> chain;
  for (const ir::HandlePredicate *link = handle.predicate; link && link->invariant;
       link = withBases ? link->base : nullptr)
    chain.push_back(link);
  States states = just(std::move(state));
  for (const ir::HandlePredicate *link : llvm::reverse(chain)) {
    Frame frame = box.frame();
    frame.values.set(box.type->predicateHandle, handle.identifier);
    setEach(frame, link->parameters, handle.arguments);
    states = then(std::move(states), [&](State next) {
      return context.inFrame(std::move(next), frame,
                             [&](State inner) { return rule(std::move(inner), *link->invariant); });
    });
  }
  return states;
}

} // namespace

Frame BoxState::frame() const {
  Frame frame;
  frame.values.set(type->self, identifier);
  setEach(frame, type->variables, values);
  return frame;
}

Frame BoxState::frameAfter(const BoxState &before) const {
  Frame both = frame();
  setEach(both, type->oldVariables, before.values);
  return both;
}

Chunk chunkOf(Context &context, const ir::Predicate &predicate, TermList arguments, Range origin) {
  return {Shape::ofPredicate(context.vocabulary.predicate(predicate), predicate.type->inputs),
          context.terms.real(1), std::move(arguments), origin};
}

Chunk chunkOf(Context &context, const BoxState &box, Range origin) {
  TermList arguments{box.identifier};
  llvm::append_range(arguments, box.arguments());
  return chunkOf(context, *box.type->predicate, std::move(arguments), origin);
}

Chunk chunkOf(Context &context, const Handle &handle, const BoxState &box, Range origin) {
  TermList arguments{handle.identifier, box.identifier};
  llvm::append_range(arguments, handle.arguments);
  return chunkOf(context, *handle.predicate->predicate, std::move(arguments), origin);
}

Term levelOf(Context &context, Term box) {
  const ir::PureFunction &level = *context.program.prelude.functions.find("box_level")->second;
  return context.terms.apply(context.vocabulary.pure(level, {}), {box});
}

Results<BoxState> produceInvariant(Context &context, State state, const BoxState &box,
                                   Range origin) {
  return throughInvariant(context, std::move(state), box, [&](State inner) {
    return produce(context, std::move(inner), *box.type->invariant, origin);
  });
}

Results<BoxState> consumeInvariant(Context &context, State state, const BoxState &box,
                                   const Demand &demand) {
  return throughInvariant(context, std::move(state), box, [&](State inner) {
    return consume(context, std::move(inner), *box.type->invariant, demand);
  });
}

States produceHandle(Context &context, State state, const Handle &handle, const BoxState &box,
                     Range origin) {
  return throughHandle(context, std::move(state), handle, box, true,
                       [&](State inner, const ir::Assertion &invariant) {
                         return produce(context, std::move(inner), invariant, origin);
                       });
}

States consumeHandle(Context &context, State state, const Handle &handle, const BoxState &box,
                     const Demand &demand, bool withBases) {
  return throughHandle(context, std::move(state), handle, box, withBases,
                       [&](State inner, const ir::Assertion &invariant) {
                         return consume(context, std::move(inner), invariant, demand);
                       });
}

void bindAction(Frame &frame, const BoxState &box, const ir::Action &action,
                llvm::ArrayRef<Term> arguments, Term handles) {
  frame.values.set(box.type->actionHandles, handles);
  setEach(frame, action.parameters, arguments);
}

Term areUnchanged(Context &context, llvm::ArrayRef<const ir::Variable *> variables,
                  const BoxState &before, const BoxState &after) {
  TermList equalities;
  for (auto [variable, old, value] : llvm::zip(before.type->variables, before.values, after.values))
    if (llvm::is_contained(variables, variable))
      equalities.push_back(context.terms.equal(old, value));
  return context.terms.conjunction(equalities);
}

} // namespace geist::engine
