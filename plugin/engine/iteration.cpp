#include "engine/iteration.h"

#include "engine/arithmetic.h"
#include "engine/atomicity.h"
#include "engine/call_permissions.h"
#include "engine/describe.h"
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

void Iteration::inferFrom(LoopText code) {
  if (!isAnnotated() || context.loops == Context::Loops::Extended)
    text = code;
  else
    context.loops = Context::Loops::AsWritten;
}

bool Iteration::isAllowed(const State &state, bool isGhost) {
  if (!isGhost && !mayRepeat(context, state, head))
    return false;
  needsMeasure = isGhost || context.running().isLemma;
  if (spec.decreases || !needsMeasure || text)
    return true;
  context.fail(state, [&] { return withoutMeasure(head); });
  return false;
}

Exits Iteration::underInvariant(State state, llvm::function_ref<Exits(State, Repeat)> round) {
  const auto iterate = [&](State start, Term before) {
    return round(std::move(start), [&](State end) {
      for (State &rest : reenter(std::move(end), spec.invariant, before))
        checkLeaks(context, std::move(rest), head,
                   "at the end of an iteration: the invariant does not mention it");
      return Exits();
    });
  };
  return inAnyRound(std::move(state), spec.invariant,
                    [&](State any, const Frame &, const std::vector<Chunk> &aside) {
                      States starts = spec.invariant
                                          ? produce(context, std::move(any), *spec.invariant)
                                          : just(std::move(any));
                      Exits exits = then(std::move(starts), [&](State start) {
                        return then(measure(std::move(start)), iterate);
                      });
                      for (auto &[exit, jump] : exits)
                        putBack(exit, aside);
                      return exits;
                    });
}

Exits Iteration::inAnyRound(State state, const ir::Assertion *entry, Round round) {
  std::optional<Counters> guesses;
  if (text)
    guesses.emplace(context, state, *text, assigned);
  const Demand demand{Kind::Invariant, head, "the first iteration", {}, "on entry to this loop"};
  const auto ignore = [](State &, const Chunk &) {};
  States rests =
      entry ? consume(context, std::move(state), *entry, demand, ignore) : just(std::move(state));
  return then(std::move(rests), [&](State rest) {
    if (guesses) {
      counters.emplace(*guesses);
      return settleGuesses(std::move(rest), round);
    }
    const Frame first = rest.frame;
    const std::vector<Chunk> aside = setAside(rest);
    forget(rest, assigned);
    return round(std::move(rest), first, aside);
  });
}

/// Each round but the last drops a guess, and only the last one's exits count.
Exits Iteration::settleGuesses(State entry, Round round) {
  KeptChunks &chunks = kept.emplace(context, entry);
  if (!isAnnotated())
    context.record(entry, {Event::Kind::Remark, head, nullptr,
                           "this loop has no invariant, so Geist knows only the bounds of its "
                           "counters and what it leaves unchanged; if the proof needs more, write "
                           "'//@ invariant ...;' before its body"});
  while (!context.isStopped() && context.spend()) {
    State any = entry;
    const std::vector<Chunk> withheld = chunks.withheld();
    if (!isAnnotated() && !withheld.empty()) {
      any.history = any.history->earlier;
      context.fail(any, Kind::NoInvariant, head,
                   fmt::format("this loop needs an invariant, as an iteration does not give back "
                               "'{}': write '//@ invariant ...;' before its body",
                               describe(context, any.frame, withheld.front())));
      break;
    }
    llvm::append_range(any.heap, withheld);
    const std::vector<Chunk> aside = setAside(any);
    forget(any, assigned);
    if (counters)
      counters->assumeIn(any);
    giveKept(any);
    isSettled = true;
    const size_t failuresBefore = context.failureCount();
    Exits exits = round(std::move(any), entry.frame, aside);
    if (isSettled)
      return exits;
    // What fails with more assumptions would fail again with fewer.
    if (context.failed() && context.failureCount() > failuresBefore)
      break;
  }
  return {};
}

void Iteration::giveKept(State &state) {
  if (kept)
    kept->giveTo(state);
}

States Iteration::takeKept(State state) {
  States rests = kept ? kept->takeFrom(std::move(state), isSettled) : just(std::move(state));
  if (!isSettled)
    rests.clear();
  return rests;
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
    context.record(state, {Event::Kind::GaveUp, head, nullptr,
                           fmt::format("until the loop ends, as its {} does not mention it{}",
                                       spec.invariant ? "invariant" : "contract",
                                       text ? " and an iteration does not give it back" : ""),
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

States Iteration::justifyRepeating(State state) {
  if (!needsMeasure && !mustTerminate(context))
    return just(std::move(state));
  if (counters && counters->hasMeasure()) {
    if (counters->measureFallsIn(state))
      return just(std::move(state));
    isSettled = false;
    return {};
  }
  if (!needsMeasure)
    return pay(context, std::move(state), context.vocabulary.addressOf(context.function),
               [&] { return withoutMeasure(head); });
  context.fail(state, [&] { return withoutMeasure(head); });
  return {};
}

States Iteration::reenter(State state, const ir::Assertion *entry, Term before) {
  const Demand demand{
      Kind::Invariant, head, "the next iteration", {}, "at the end of an iteration of this loop"};
  const auto giveBack = [&](State next) {
    States rests =
        entry ? consume(context, std::move(next), *entry, demand) : just(std::move(next));
    return then(std::move(rests), [&](State rest) { return takeKept(std::move(rest)); });
  };
  if (counters && !counters->surviveIn(state))
    isSettled = false;
  if (!spec.decreases)
    return then(justifyRepeating(std::move(state)), giveBack);
  const std::vector<Chunk> heap = state.heap;
  return then(giveBack(std::move(state)), [&](State rest) -> States {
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

} // namespace geist::engine
