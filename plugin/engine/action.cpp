#include "engine/action.h"

#include "engine/boxes.h"
#include "engine/describe.h"
#include "engine/evaluate.h"
#include "engine/openings.h"
#include "engine/pure.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

/// One action, on one path, from when the box and its handles have been taken.
class ActionRule {
public:
  ActionRule(Context &context, const ir::PerformAction &statement, const TakenBox &taken,
             Range range)
      : context(context), statement(statement), action(statement.action), taken(taken),
        type(*statement.chunks.type), range(range) {
    TermList identifiers;
    for (const Handle &handle : taken.handles)
      identifiers.push_back(handle.identifier);
    handles = context.lists.of(context.vocabulary.sort(type.predicateHandle->type), identifiers);
  }

  Exits run(State state) {
    return then(
        openBox(context, std::move(state), taken, range), [&](State opened, const BoxState &box) {
          before = box;
          return then(evaluateEach(context, std::move(opened), statement.arguments),
                      [&](State next, TermList values) {
                        arguments = std::move(values);
                        return then(checkPermission(std::move(next)),
                                    [&](State ready) { return runStatements(std::move(ready)); });
                      });
        });
  }

private:
  States checkPermission(State state) {
    if (!action || !action->permission)
      return just(std::move(state));
    TermList key{before.identifier};
    key.append(arguments);
    const Request request{chunkOf(context, *action->permission, {}, {}).shape, key};
    return statesOf(locate(
        context, std::move(state), request, [&](const State &at, Kind, const std::string &reason) {
          Failure failure{Kind::Action,
                          statement.actionRange,
                          fmt::format("the action '{}' needs its permission '{}', but {}",
                                      action->name, describe(context, at.frame, request), reason),
                          {}};
          return failure.note(action->range, "it is 'permbased'");
        }));
  }

  /// Proves it case by case, for the sake of the message, and yet stays on one path.
  bool prove(State &state, State premises, const ir::Assertion &condition, Frame frame,
             const char *role) {
    bindAction(frame, before, *action, arguments, handles);
    const size_t failures = context.failureCount();
    const bool hasPremises = premises.path != state.path;
    context.inFrame(std::move(premises), frame, [&](State inner) {
      return consume(
          context, std::move(inner), condition,
          {Kind::Action, statement.actionRange, role, action->name, "it is performed here"});
    });
    if (!hasPremises)
      context.assume(state, formulaOf(context, condition, frame));
    return failures == context.failureCount() && !context.isStopped();
  }

  /// It speaks of the state before, but the statements may be needed to prove it.
  bool wasAllowed(State &state) {
    return !action || !action->precondition ||
           prove(state, state, *action->precondition, before.frame(),
                 "the precondition of the action");
  }

  Exits runStatements(State state) {
    return then(executeSequence(context, std::move(state), statement.opening.statements),
                [&](State end, const Jump &jump) {
                  Results<TermList> parameters =
                      statement.newArguments
                          ? evaluateEach(context, std::move(end), *statement.newArguments)
                          : just(std::move(end), TermList(before.arguments()));
                  return withValue(
                      then(std::move(parameters),
                           [&](State next, const TermList &values) {
                             return then(
                                 evaluateGrants(context, std::move(next), type, statement.handles),
                                 [&](State last, const std::vector<Granted> &granted) {
                                   return close(std::move(last), {&type, before.identifier, values},
                                                granted, endOf(statement.opening, jump));
                                 });
                           }),
                      jump);
                });
  }

  States close(State state, const BoxState &box, llvm::ArrayRef<Granted> granted, Range end) {
    if (!wasAllowed(state) || !keepsIdentifiers(state, granted) || !giveBack(state, box))
      return {};
    // The invariant may hold a part of the box's own chunk, which is therefore back already.
    const llvm::SaveAndRestore closing(context.progress.isClosingBox, true);
    const Demand demand{Kind::Invariant, end, "the invariant of", type.predicate->name};
    return then(consumeInvariant(context, std::move(state), box, demand),
                [&](State rest, const BoxState &after) -> States {
                  if (!checkChange(rest, after))
                    return {};
                  return grantHandles(context, std::move(rest), granted, after);
                });
  }

  /// No two handles ever share an identifier.
  bool keepsIdentifiers(const State &state, llvm::ArrayRef<Granted> granted) {
    std::vector<Handle> unused = taken.handles;
    for (const Granted &each : granted) {
      const auto claim = [&] {
        const auto found = llvm::find_if(unused, [&](const Handle &handle) {
          return context.areEqual(state, handle.identifier, each.handle.identifier);
        });
        return found != unused.end() && (unused.erase(found), true);
      };
      if (!each.source->identifier || context.escalate(claim))
        continue;
      context.fail(state, Kind::Handle, each.source->identifier->range,
                   "this must be a handle that the action consumes and does not produce already; "
                   "'producing_fresh_handle_predicate' makes a new one");
      return false;
    }
    return true;
  }

  bool giveBack(State &state, const BoxState &box) {
    prover::Terms &terms = context.terms;
    const bool isDummy = context.isDummy(taken.chunk.fraction);
    Term isWhole =
        isDummy ? terms.boolean(false) : terms.equal(taken.chunk.fraction, terms.real(1));
    if (!context.require(
            state,
            terms.disjunction({isWhole, areUnchanged(context, type.parameters, before, box)}), [&] {
              return Failure{
                  Kind::Fraction,
                  range,
                  fmt::format(
                      "to change the arguments of a box, a thread needs all of it, but this one "
                      "has '{}'",
                      describe(context, state.frame, taken.chunk)),
                  {}};
            }))
      return false;
    Chunk chunk = chunkOf(context, box, statement.newArguments ? range : taken.chunk.origin);
    chunk.fraction = taken.chunk.fraction;
    if (!isDummy)
      insertChunk(context, state, std::move(chunk));
    return true;
  }

  bool keeps(const State &state, llvm::ArrayRef<const ir::Variable *> variables,
             const BoxState &after) {
    return llvm::all_of(variables, [&](const ir::Variable *variable) {
      return context.require(state, areUnchanged(context, variable, before, after), [&] {
        Failure failure{
            Kind::Action,
            statement.actionRange,
            fmt::format("cannot prove that the box's '{}' stays the same, as it must {}",
                        variable->name,
                        action ? "since the action '" + action->name + "' does not mention it"
                               : "without an action"),
            {}};
        return failure.note(variable->range, "it is bound here");
      });
    });
  }

  bool checkChange(State &state, const BoxState &after) {
    if (!action)
      return keeps(state, type.variables, after);
    State changed = state;
    if (type.isFramed) {
      Term stutters = areUnchanged(context, type.variables, before, after);
      if (context.holds(state, stutters))
        return true;
      context.assume(changed, context.terms.negation(stutters));
    }
    return keeps(changed, action->unchanged, after) &&
           prove(state, changed, *action->postcondition, after.frameAfter(before),
                 "the postcondition of the action");
  }

  Context &context;
  const ir::PerformAction &statement;
  const ir::Action *action;
  const TakenBox &taken;
  const ir::BoxClass &type;
  Range range;
  Term handles = nullptr;
  // Of the path under way.
  BoxState before;
  TermList arguments;
};

} // namespace

Exits performAction(Context &context, State state, const ir::PerformAction &statement,
                    Range range) {
  return then(takeBox(context, std::move(state), statement.chunks, "this action"),
              [&](State rest, const TakenBox &taken) {
                if (!context.isDummy(taken.chunk.fraction))
                  context.record(rest, {Event::Kind::GaveUp, range, nullptr,
                                        "while it is open, as nothing opens twice", taken.chunk});
                return whileOpen(
                    context, std::move(rest), statement.opening,
                    {taken.chunk, levelOf(context, taken.box.identifier), range},
                    [&](State raised) {
                      return ActionRule(context, statement, taken, range).run(std::move(raised));
                    });
              });
}

} // namespace geist::engine
