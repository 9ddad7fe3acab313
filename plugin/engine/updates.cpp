#include "engine/updates.h"

#include "engine/assertions.h"
#include "engine/execute.h"
#include "engine/pure.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

Shape shapeOf(Context &context, const ir::Predicate &predicate, Frame frame) {
  const SortList sorts = context.vocabulary.sorts(predicate.typeParameters, frame.types);
  return Shape::ofPredicate(context.vocabulary.predicate(predicate, sorts), predicate.type->inputs);
}

TermList valuesOf(llvm::ArrayRef<const ir::Variable *> variables, const Frame &frame) {
  TermList values;
  for (const ir::Variable *variable : variables)
    values.push_back(frame.values.lookup(variable));
  return values;
}

} // namespace

void expectUpdate(Context &context, State &state, const ir::Contract &contract) {
  if (const ir::GhostUpdate *update = contract.update)
    gainChunk(context, state,
              {shapeOf(context, *update->pending, state.frame),
               context.terms.real(1),
               {},
               update->range});
}

States performUpdate(Context &context, State state, const ir::Contract &contract,
                     const Frame &entry, Range range) {
  const ir::GhostUpdate &update = *contract.update;
  Term whole = context.terms.real(1);
  const auto blame = [&](const State &, Kind, const std::string &reason) {
    return Failure{Kind::Update,
                   range,
                   "the caller's update runs once, and needs 'update_pending()', but " + reason,
                   {}};
  };
  const auto change = [&](State inner) {
    return then(
        consume(context, std::move(inner), *update.before,
                {Kind::Update, range, "the caller's update"}),
        [&](State rest) { return produce(context, std::move(rest), *update.after, range); });
  };
  const Request request = Request{shapeOf(context, *update.pending, entry), {}}.exactly(whole);
  return then(take(context, std::move(state), request, blame),
              [&](State rest, const Chunk &pending) {
                context.record(rest, {Event::Kind::GaveUp, range, nullptr,
                                      "as the update is performed", pending});
                return then(context.throughFrame(std::move(rest), entry, change),
                            [&](State changed, const Frame &frame) {
                              gainChunk(context, changed,
                                        {shapeOf(context, *update.done, entry), whole,
                                         valuesOf(update.variables, frame), range});
                              return just(std::move(changed));
                            });
              });
}

States requireUpdated(Context &context, State state, const ir::Contract &contract, Range range) {
  const ir::GhostUpdate *update = contract.update;
  if (!update)
    return just(std::move(state));
  const Request request = Request{shapeOf(context, *update->done, state.frame),
                                  TermList(update->variables.size(), nullptr)}
                              .exactly(context.terms.real(1));
  const auto blame = [&](const State &, Kind, const std::string &) {
    Failure failure{Kind::Update,
                    range,
                    "the caller's update may not have been performed by now: write "
                    "'perform_update();' where the operation takes effect",
                    {}};
    return failure.note(update->range, "it is promised here");
  };
  return then(take(context, std::move(state), request, blame), [&](State rest, const Chunk &done) {
    for (auto [variable, value] : llvm::zip(update->variables, done.arguments))
      rest.frame.values.set(variable, value);
    return just(std::move(rest));
  });
}

Results<Frame> supplyUpdate(Context &context, State state, Frame callee,
                            const ir::GhostUpdate &update, std::string_view name, Range range,
                            UpdateSteps steps) {
  const auto lend = [&](State inner) {
    return produce(context, std::move(inner), *update.before, range);
  };
  const auto collect = [&](State inner) {
    return consume(context, std::move(inner), *update.after,
                   {Kind::Update, range, "the update for", name});
  };
  return then(context.throughFrame(std::move(state), std::move(callee), lend),
              [&](State lent, const Frame &frame) {
                const TermList bound = valuesOf(
                    llvm::ArrayRef(update.variables).take_front(update.boundBefore), frame);
                return then(steps(std::move(lent), bound), [&](State changed) {
                  return context.throughFrame(std::move(changed), frame, collect);
                });
              });
}

Results<Frame> supplyUpdate(Context &context, State state, Frame callee,
                            const ir::GhostUpdate &update, std::string_view name, Range range,
                            const ir::Expr *call) {
  const ir::Stmt *attached = call ? call->statements : nullptr;
  const auto *client = attached ? std::get_if<ir::ClientUpdate>(&attached->node) : nullptr;
  return supplyUpdate(context, std::move(state), std::move(callee), update, name,
                      client ? attached->range : range,
                      [&](State lent, llvm::ArrayRef<Term> bound) {
                        if (!client)
                          return just(std::move(lent));
                        context.progress.reached.insert(attached);
                        for (auto [variable, value] : llvm::zip(client->variables, bound))
                          bind(context, variable, value, lent.frame);
                        return executeStraight(context, std::move(lent), client->statements);
                      });
}

} // namespace geist::engine
