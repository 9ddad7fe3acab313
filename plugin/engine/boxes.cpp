#include "engine/boxes.h"

#include "engine/evaluate.h"
#include "engine/predicates.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

/// A lemma that the proof of a handle's stability may call cannot rest on that stability.
bool mayUseClass(Context &context, const State &state, const ir::BoxClass &type, Range range) {
  if (!context.function.isLemma || type.position < context.function.position)
    return true;
  context.fail(state, [&] {
    Failure failure{Kind::Termination,
                    range,
                    fmt::format("cannot use a '{}' here: the proof that its handles are stable "
                                "could rest on this one; move this after the class",
                                type.predicate->name),
                    {}};
    return failure.note(type.predicate->range, "declared here");
  });
  return false;
}

Term newIdentifier(Context &context, const ir::Variable *name, const ir::Variable &model) {
  return context.terms.fresh(name ? name->name : "_", context.vocabulary.sort(model.type));
}

void certify(Context &context, State &state, Term handle, Range origin) {
  gainChunk(context, state,
            {preludeShape(context, "is_handle"), context.terms.real(1), {handle}, origin});
}

void gainPermissions(Context &context, State &state, const BoxState &box, Range origin) {
  for (const ir::Action &action : box.type->actions)
    if (action.dispenser)
      gainChunk(context, state,
                chunkOf(context, *action.dispenser,
                        {box.identifier,
                         context.lists.nil(context.vocabulary.sort(action.parameters[0]->type))},
                        origin));
    else if (action.permission)
      gainChunk(context, state, chunkOf(context, *action.permission, {box.identifier}, origin));
}

/// There are unused levels between any two.
States placeBox(Context &context, State state, const ir::CreateBox &statement, Term box,
                Range range) {
  prover::Terms &terms = context.terms;
  return then(evaluateEach(context, std::move(state), statement.above), [&](State next,
                                                                            const TermList &lows) {
    return then(
        evaluateEach(context, std::move(next), statement.below),
        [&](State last, const TermList &highs) -> States {
          TermList room;
          for (Term low : lows)
            for (Term high : highs)
              room.push_back(terms.less(low, high));
          if (!context.require(last, terms.conjunction(room), [&] {
                return Failure{
                    Kind::Reentry,
                    range,
                    "cannot prove that each level after 'above' is less than each after 'below'",
                    {}};
              }))
            return {};
          for (Term low : lows)
            context.assume(last, terms.less(low, levelOf(context, box)));
          for (Term high : highs)
            context.assume(last, terms.less(levelOf(context, box), high));
          return just(std::move(last));
        });
  });
}

using Grants = std::vector<Granted>;

Results<Grants> addGrant(Context &context, State state, const ir::BoxClass &type,
                         const ir::HandleGrant *grant, const Grants &earlier) {
  if (!grant)
    return just(std::move(state), earlier);
  if (grant->condition)
    return then(decide(context, std::move(state), *grant->condition), [&](State side, bool isTrue) {
      return addGrant(context, std::move(side), type, isTrue ? grant->whenTrue : grant->whenFalse,
                      earlier);
    });
  Term fresh = grant->variable ? state.frame.values.lookup(grant->variable) : nullptr;
  Results<Term> identifiers =
      grant->identifier
          ? evaluate(context, std::move(state), *grant->identifier)
          : just(std::move(state),
                 fresh ? fresh : newIdentifier(context, nullptr, *type.predicateHandle));
  return then(std::move(identifiers), [&](State next, Term identifier) {
    return then(evaluateEach(context, std::move(next), grant->arguments),
                [&](State last, TermList arguments) {
                  Grants all = earlier;
                  all.push_back({grant, {grant->predicate, identifier, std::move(arguments)}});
                  return just(std::move(last), std::move(all));
                });
  });
}

} // namespace

Results<Grants> evaluateGrants(Context &context, State state, const ir::BoxClass &type,
                               llvm::ArrayRef<const ir::HandleGrant *> grants) {
  Results<Grants> results = just(std::move(state), Grants());
  for (const ir::HandleGrant *grant : grants)
    results = then(std::move(results), [&](State next, const Grants &earlier) {
      return addGrant(context, std::move(next), type, grant, earlier);
    });
  return results;
}

States grantHandles(Context &context, State state, llvm::ArrayRef<Granted> handles,
                    const BoxState &box) {
  States states = just(std::move(state));
  for (const Granted &granted : handles)
    states = then(std::move(states), [&](State next) {
      return consumeHandle(context, std::move(next), granted.handle, box,
                           {Kind::Handle, granted.source->range, "the handle",
                            granted.handle.predicate->predicate->name});
    });
  for (State &next : states)
    for (const Granted &granted : handles)
      insertChunk(context, next, chunkOf(context, granted.handle, box, granted.source->range));
  return states;
}

States createBox(Context &context, State state, const ir::CreateBox &statement, Range range) {
  const ir::BoxClass &type = *statement.type;
  if (!mayUseClass(context, state, type, range))
    return {};
  Term identifier = newIdentifier(context, statement.variable, *type.self);
  const auto fill = [&](State next, const BoxState &empty, const Grants &handles) {
    gainPermissions(context, next, empty, range);
    const Demand demand{Kind::Invariant, range, "the invariant of", type.predicate->name};
    return then(consumeInvariant(context, std::move(next), empty, demand),
                [&](State rest, const BoxState &box) {
                  States done = grantHandles(context, std::move(rest), handles, box);
                  for (State &last : done)
                    gainChunk(context, last, chunkOf(context, box, range));
                  return done;
                });
  };
  return then(placeBox(context, std::move(state), statement, identifier, range), [&](State placed) {
    placed.frame.values.set(statement.variable, identifier);
    for (const ir::HandleGrant *grant : statement.handles) {
      Term handle = newIdentifier(context, grant->variable, *type.predicateHandle);
      placed.frame.values.set(grant->variable, handle);
      if (grant->isCertified)
        certify(context, placed, handle, grant->range);
    }
    return then(evaluateEach(context, std::move(placed), statement.arguments),
                [&](State next, const TermList &arguments) {
                  return then(evaluateGrants(context, std::move(next), type, statement.handles),
                              [&](State ready, const Grants &handles) {
                                return fill(std::move(ready), {&type, identifier, arguments},
                                            handles);
                              });
                });
  });
}

Results<TakenBox> takeBox(Context &context, State state, const ir::BoxChunks &chunks,
                          const char *statement) {
  const auto takeOne = [&](State from, const ir::Assertion &chunk, Kind kind) {
    return consumeInstance(context, std::move(from), std::get<ir::Instance>(chunk.node),
                           chunk.range, {kind, chunk.range, statement, {}, ""});
  };
  if (!mayUseClass(context, state, *chunks.type, chunks.box->range))
    return {};
  Results<TakenBox> results =
      then(takeOne(std::move(state), *chunks.box, Kind::Permission),
           [&](State rest, const Chunk &chunk) {
             rest.frame.values.set(chunks.identifier, chunk.arguments[0]);
             const BoxState box{chunks.type, chunk.arguments[0],
                                TermList(llvm::drop_begin(chunk.arguments))};
             return just(std::move(rest), TakenBox{chunk, box, {}});
           });
  for (const ir::BoxChunks::Handle &wanted : chunks.handles)
    results = then(std::move(results), [&](State next, const TakenBox &taken) {
      return then(takeOne(std::move(next), *wanted.chunk, Kind::Handle), [&](State rest,
                                                                             const Chunk &chunk) {
        TakenBox more = taken;
        for (const Handle &other : taken.handles)
          context.assume(rest, context.terms.distinct(other.identifier, chunk.arguments[0]));
        more.handles.push_back(
            {wanted.predicate, chunk.arguments[0], TermList(llvm::drop_begin(chunk.arguments, 2))});
        context.record(rest, {Event::Kind::GaveUp, wanted.chunk->range, nullptr,
                              fmt::format("to {}", statement), chunk});
        return just(std::move(rest), std::move(more));
      });
    });
  return results;
}

Results<BoxState> openBox(Context &context, State state, const TakenBox &taken, Range origin) {
  return then(produceInvariant(context, std::move(state), taken.box, origin),
              [&](State next, const BoxState &box) {
                States states = just(std::move(next));
                for (const Handle &handle : taken.handles)
                  states = then(std::move(states), [&](State each) {
                    return produceHandle(context, std::move(each), handle, box, origin);
                  });
                return withValue(std::move(states), box);
              });
}

States disposeBox(Context &context, State state, const ir::DisposeBox &statement, Range range) {
  return then(takeBox(context, std::move(state), statement.chunks, "'dispose_box'"),
              [&](State rest, const TakenBox &taken) {
                context.record(
                    rest, {Event::Kind::GaveUp, range, nullptr, "to 'dispose_box'", taken.chunk});
                return statesOf(openBox(context, std::move(rest), taken, range));
              });
}

Results<Term> createHandle(Context &context, State state, const ir::Expr &expression) {
  return then(evaluate(context, std::move(state), *expression.operands[0]),
              [&](State next, Term box) {
                Term handle = context.terms.fresh("_", context.vocabulary.sort(expression.type));
                gainChunk(context, next,
                          chunkOf(context, *expression.predicate, {handle, box}, expression.range));
                if (expression.flag)
                  certify(context, next, handle, expression.range);
                return just(std::move(next), handle);
              });
}

} // namespace geist::engine
