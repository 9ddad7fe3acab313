#include "engine/stability.h"

#include "engine/box_state.h"
#include "engine/execute.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

/// What the handle owns is apart from the box's invariant before the action, from the one after it,
/// and from the actor's permission. Those three may overlap, so no heap has two of them.
class Stability {
public:
  Stability(Context &context, const ir::HandlePredicate &predicate, const ir::Action &action,
            const ir::Preservation &proof)
      : context(context), type(*predicate.owner), action(action), proof(proof),
        identifier(arbitrary(*type.self)), actionHandles(arbitrary(*type.actionHandles)),
        arguments(arbitrary(action.parameters)),
        handle{&predicate, arbitrary(*type.predicateHandle), arbitrary(predicate.parameters)},
        purpose(fmt::format("the action '{}' may falsify the handle '{}': ", action.name,
                            predicate.predicate->name)) {}

  void verify() {
    State start;
    context.assume(
        start, context.terms.negation(context.lists.contains(handle.identifier, actionHandles)));
    for (auto &[opened, before] : anyState(std::move(start))) {
      const std::vector<Chunk> inBox = std::exchange(opened.heap, {});
      for (State &held : produceHandle(context, std::move(opened), handle, before, {})) {
        const std::vector<Chunk> inHandle = held.heap;
        for (const Chunk &chunk : inBox)
          gainChunk(context, held, chunk);
        held.heap = inHandle;
        for (State &allowed : assume(std::move(held), action.precondition, before.frame()))
          act(std::move(allowed), before, inHandle);
      }
    }
  }

private:
  Term arbitrary(const ir::Variable &variable) {
    return context.terms.fresh(variable.name, context.vocabulary.sort(variable.type));
  }

  TermList arbitrary(llvm::ArrayRef<const ir::Variable *> variables) {
    TermList values;
    for (const ir::Variable *variable : variables)
      values.push_back(arbitrary(*variable));
    return values;
  }

  Results<BoxState> anyState(State state) {
    return produceInvariant(context, std::move(state),
                            {&type, identifier, arbitrary(type.parameters)}, {});
  }

  States assume(State state, const ir::Assertion *condition, Frame frame) {
    if (!condition)
      return just(std::move(state));
    bindAction(frame, {&type, identifier, {}}, action, arguments, actionHandles);
    return context.inFrame(std::move(state), std::move(frame), [&](State inner) {
      return produce(context, std::move(inner), *condition);
    });
  }

  void act(State state, const BoxState &before, const std::vector<Chunk> &inHandle) {
    for (auto &[changed, after] : anyState(std::move(state))) {
      context.assume(changed, areUnchanged(context, action.unchanged, before, after));
      std::optional<Chunk> permission;
      if (action.permission) {
        changed.heap = inHandle;
        permission = gainPermission(changed);
      }
      for (State &done : assume(std::move(changed), action.postcondition, after.frameAfter(before)))
        for (State &last : runSteps(std::move(done), before, after))
          finish(std::move(last), after, permission);
    }
  }

  Chunk gainPermission(State &state) {
    TermList key{identifier};
    key.append(arguments);
    Chunk permission = chunkOf(context, *action.permission, key, action.range);
    permission.fraction = context.terms.fresh("_", context.terms.realSort());
    context.assume(state, context.terms.less(context.terms.real(0), permission.fraction));
    // There is only one, so the actor's is none of which the handle has all.
    for (const Chunk &held : state.heap)
      if (held.shape.predicate == permission.shape.predicate &&
          held.fraction == context.terms.real(1)) {
        TermList same;
        for (auto [mine, theirs] : llvm::zip(held.arguments, key))
          same.push_back(context.terms.equal(mine, theirs));
        context.assume(state, context.terms.negation(context.terms.conjunction(same)));
      }
    gainChunk(context, state, permission);
    return permission;
  }

  /// The predicate that this one extends has a proof of its own.
  States runSteps(State state, const BoxState &before, const BoxState &after) {
    state.frame = after.frameAfter(before);
    state.frame.values.set(type.actionHandles, actionHandles);
    state.frame.values.set(type.predicateHandle, handle.identifier);
    for (auto [parameter, value] : llvm::zip(handle.predicate->parameters, handle.arguments))
      state.frame.values.set(parameter, value);
    for (auto [parameter, value] : llvm::zip(proof.parameters, arguments))
      state.frame.values.set(parameter, value);
    const Handle base{handle.predicate->base, handle.identifier, handle.arguments};
    return then(produceHandle(context, std::move(state), base, after, {}), [&](State next) {
      return proof.steps ? executeStraight(context, std::move(next), proof.steps)
                         : just(std::move(next));
    });
  }

  void finish(State state, const BoxState &after, const std::optional<Chunk> &permission) {
    const Demand demand{Kind::Unstable,       action.range, "its invariant", {},
                        "this is the action", purpose};
    for (auto [parameter, value] : llvm::zip(action.parameters, arguments))
      state.frame.values.set(parameter, value);
    for (State &rest : consumeHandle(context, std::move(state), handle, after, demand, false))
      if (!ir::isPure(*handle.predicate->invariant))
        giveBack(std::move(rest), after, permission);
  }

  /// A handle that owns chunks may not get them from the box or from the actor.
  void giveBack(State state, const BoxState &after, const std::optional<Chunk> &permission) {
    const auto explain = [&](const std::string &problem) {
      return Failure{Kind::Unstable, proof.range, purpose + problem, {}};
    };
    if (permission) {
      take(context, std::move(state),
           Request{permission->shape, permission->arguments}.exactly(permission->fraction),
           [&](const State &, Kind, const std::string &) {
             return explain("it would need the actor's permission");
           });
      return;
    }
    const Demand demand{Kind::Unstable, proof.range, "the box itself", {}, nullptr, purpose};
    for (const auto &[rest, again] : consumeInvariant(context, std::move(state), after, demand))
      context.require(rest, areUnchanged(context, type.variables, after, again),
                      [&] { return explain("its proof would change the box"); });
  }

  Context &context;
  const ir::BoxClass &type;
  const ir::Action &action;
  const ir::Preservation &proof;
  Term identifier;
  Term actionHandles;
  TermList arguments;
  Handle handle;
  std::string purpose;
};

} // namespace

void verifyStability(Context &context, const ir::HandlePredicate &predicate) {
  for (const auto [action, proof] : llvm::zip(predicate.owner->actions, predicate.proofs))
    Stability(context, predicate, action, proof).verify();
}

} // namespace geist::engine
