#include "engine/iteration.h"

#include "engine/arithmetic.h"
#include "engine/atomicity.h"
#include "engine/call_permissions.h"
#include "engine/evaluate.h"
#include "engine/leaks.h"
#include "engine/termination.h"
#include "ir/spell.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

Failure withoutMeasure(Range head) {
  return {Kind::Termination,
          head,
          "this loop must terminate: write '//@ decreases ...;' with an integer that each "
          "iteration lowers",
          {}};
}

} // namespace

bool Iteration::isAllowed(const State &state, bool isGhost) {
  if (!isGhost && !mayRepeat(context, state, head))
    return false;
  if (spec.decreases || !(isGhost || context.running().isLemma))
    return true;
  context.fail(state, [&] { return withoutMeasure(head); });
  return false;
}

Exits Iteration::underInvariant(State state, llvm::function_ref<Exits(State, Repeat)> round) {
  const auto iterate = [&](State start, Term before) {
    return round(std::move(start), [&](State end) {
      for (State &rest : reenter(std::move(end), *spec.invariant, before))
        checkLeaks(context, std::move(rest), head,
                   "at the end of an iteration: the invariant does not mention it");
      return Exits();
    });
  };
  const auto ignore = [](State &, const Chunk &) {};
  return then(
      consume(context, std::move(state), *spec.invariant, onEntry(), ignore), [&](State rest) {
        const std::vector<Chunk> aside = setAside(rest);
        forget(rest, assigned);
        Exits exits = then(produce(context, std::move(rest), *spec.invariant),
                           [&](State start) { return then(measure(std::move(start)), iterate); });
        for (auto &[exit, jump] : exits)
          putBack(exit, aside);
        return exits;
      });
}

void Iteration::forget(State &state, const Variables &variables) {
  for (const ir::Variable *variable : variables)
    if (state.frame.values.contains(variable))
      state.frame.values.set(variable, freshValue(context, state, *variable));
}

std::vector<Chunk> Iteration::setAside(State &state) {
  std::vector<Chunk> aside;
  llvm::erase_if(state.heap, [&](const Chunk &chunk) {
    if (context.isDummy(chunk.fraction))
      return false;
    context.record(state,
                   {Event::Kind::GaveUp, head, nullptr,
                    spec.invariant ? "until the loop ends, as its invariant does not mention it"
                                   : "until the loop ends, as its contract does not mention it",
                    chunk});
    aside.push_back(chunk);
    return true;
  });
  return aside;
}

void Iteration::putBack(State &state, const std::vector<Chunk> &aside) {
  std::vector<Chunk> own = std::exchange(state.heap, aside);
  for (Chunk &chunk : own)
    insertChunk(context, state, std::move(chunk));
}

Results<Term> Iteration::measure(State state) {
  return spec.decreases ? evaluate(context, std::move(state), *spec.decreases)
                        : just(std::move(state), Term());
}

States Iteration::reenter(State state, const ir::Assertion &entry, Term before) {
  const Demand demand{
      Kind::Invariant, head, "the next iteration", {}, "at the end of an iteration of this loop"};
  if (!spec.decreases) {
    States paid = mustTerminate(context) ? pay(context, std::move(state),
                                               context.vocabulary.addressOf(context.function),
                                               [&] { return withoutMeasure(head); })
                                         : just(std::move(state));
    return then(std::move(paid),
                [&](State next) { return consume(context, std::move(next), entry, demand); });
  }
  const std::vector<Chunk> heap = state.heap;
  return then(consume(context, std::move(state), entry, demand), [&](State rest) -> States {
    State whole = rest;
    whole.heap = heap;
    for (const auto &[measured, after] : measure(std::move(whole)))
      context.require(measured, decreases(context, before, after), [&] {
        return Failure{
            Kind::Termination,
            spec.decreases->range,
            fmt::format(
                "cannot prove that '{}' is not negative and gets smaller with each iteration",
                ir::spell(*spec.decreases)),
            {}};
      });
    return just(std::move(rest));
  });
}

Demand Iteration::onEntry() const {
  return {Kind::Invariant, head, "the first iteration", {}, "on entry to this loop"};
}

} // namespace geist::engine
