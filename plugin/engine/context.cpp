#include "engine/context.h"

#include "engine/axioms.h"
#include "engine/choice_plan.h"
#include "engine/doubts.h"
#include "engine/explain.h"
#include "engine/trace.h"
#include "engine/unfolding.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using prover::Effort;
using prover::Op;
using prover::Verdict;

/// Statements, branches and automatic steps, over all paths of one function.
constexpr uint64_t workLimit = 200'000;
/// Such a question takes seconds, so a function can afford few.
constexpr uint64_t exhaustedQuestionCost = workLimit / 8;
constexpr unsigned mostRehearsals = 2;

/// An axiom is made once, so a later run would not hear again what is wrong with it.
bool isFaultOfText(const Failure &failure) {
  return failure.kind == Kind::Unsupported || failure.kind == Kind::Internal;
}

} // namespace

Context::Context(const Environment &environment, prover::Session &session,
                 const ir::Function &function)
    : program(environment.program), options(environment.options), lemmas(environment.lemmas),
      function(function), vocabulary(program, terms),
      pointers(terms, vocabulary, options.provenance), lists(program, terms, vocabulary),
      theory(makeAxioms(*this)), prover(session, terms, *theory, options.prover), session(session) {
}

bool Context::mayUse(const ir::Function &lemma) const {
  return !function.isLemma || lemma.position < function.position;
}

Term Context::currentThread(const Frame &frame) {
  if (frame.thread)
    return frame.thread;
  return progress.pointerCaller ? progress.pointerCaller
                                : vocabulary.builtin("currentThread", {}, terms.intSort());
}

void Context::capture(const ir::Variable &site, Frame &frame) {
  Term value = sites[&site].emplace_back(terms.fresh("_", vocabulary.pointerSort()));
  frame.values.set(&site, value);
  Frame &kept = captures[value] = frame.variablesOnly();
  kept.thread = currentThread(frame);
}

const Frame *Context::captured(Term value) const {
  const auto found = captures.find(value);
  return found == captures.end() ? nullptr : &found->second;
}

Frame Context::frameAround(const ir::Function &lemma, const Frame &from) {
  if (!lemma.site)
    return {};
  if (const Frame *frame = captured(from.values.lookup(lemma.site)))
    return *frame;
  rejectUnsupported(lemma.range, "a jump past the declaration of '" + lemma.name + "'");
  Frame frame = from.variablesOnly();
  capture(*lemma.site, frame);
  return frame;
}

Results<Frame> Context::throughFrame(State state, Frame inner,
                                     llvm::function_ref<States(State)> rule) {
  return inFrame(std::move(state), std::move(inner), [&](State entered) {
    return then(rule(std::move(entered)), [](State end) {
      Frame last = std::move(end.frame);
      return just(std::move(end), std::move(last));
    });
  });
}

Term Context::sizeOf(const ir::Type *type) {
  return terms.integer(static_cast<int64_t>(program.types.sizeOf(type).value_or(1)));
}

void Context::assume(State &state, Term fact) {
  if (!state.isCutOff())
    state.path = prover.assume(state.path, fact);
}

Verdict Context::ask(const State &state, Term fact, Effort level) {
  if (fact->is(Op::True))
    return Verdict::Proved;
  if (choices && choices->isInHaste())
    level = std::min(level, Effort::Deep);
  // Once Z3 has failed in this function, the facts come first: they cost less than its next
  // failure. An obligation, unlike a question of a search, is likely to hold without them.
  const bool triesFactsFirst = level == Effort::Thorough && proverWithFacts;
  const Effort beforeFacts = effort == Effort::Quick ? Effort::Deep : Effort::Quick;
  if (triesFactsFirst && (prover.prove(state.path, fact, beforeFacts) == Verdict::Proved ||
                          followsFromFacts(state, fact)))
    return Verdict::Proved;
  const Verdict verdict = prover.prove(state.path, fact, level);
  // A chunk often differs from the one that is sought only in how a list is written. Opening and
  // closing predicates in search of another would cost far more.
  const bool comparesLists =
      level == Effort::Deep && fact->is(Op::Equal) && fact->operands[0]->sort->name == "list";
  if ((level == Effort::Thorough || comparesLists) && !triesFactsFirst &&
      verdict != Verdict::Proved && verdict != Verdict::Broken && followsFromFacts(state, fact))
    return Verdict::Proved;
  if (verdict == Verdict::OutOfBudget)
    work += exhaustedQuestionCost * options.prover.budget;
  // The prover answers no more, and what fails for that reason would mislead.
  if (verdict == Verdict::OutOfBudget && level != Effort::Thorough &&
      !std::exchange(isExhausted, true))
    reject({Kind::Limit,
            function.range,
            fmt::format("the prover gave up on '{}': {}", function.name, prover.trouble()),
            {}});
  if (verdict == Verdict::Broken)
    reject({Kind::Internal, function.range, "the prover failed: " + prover.trouble(), {}});
  return verdict;
}

bool Context::followsFromFacts(const State &state, Term fact) {
  if (!lemmas.hasCommonFacts())
    return false;
  if (!proverWithFacts) {
    theoryWithFacts = makeAxioms(*this, /*withCommonFacts=*/true);
    proverWithFacts =
        std::make_unique<prover::Prover>(session, terms, *theoryWithFacts, options.prover);
  }
  // A search for a chunk asks many questions, and the answer to most is no.
  const bool isSearch = effort != Effort::Quick;
  return proverWithFacts->prove(state.path, fact, isSearch ? Effort::Quick : Effort::Deep) ==
         Verdict::Proved;
}

Verdict Context::askInformed(const State &state, Term fact, Effort level) {
  // A proof that has not needed the bodies yet does not pay for them until it would fail.
  const bool isEager = progress.unfolding.wasNeeded;
  Verdict verdict = ask(state, fact, isEager ? Effort::Deep : level);
  if (verdict == Verdict::Proved || verdict == Verdict::Broken ||
      (verdict == Verdict::OutOfBudget && !isEager))
    return verdict;
  State informed = state.bare();
  if (mayStartUnfolding(*this))
    informed.path = informedPath(*this, state);
  const auto isProved = [&](Effort most) {
    if (informed.path == state.path || ask(informed, fact, most) != Verdict::Proved)
      return false;
    progress.unfolding.wasNeeded = true;
    return true;
  };
  if (isProved(Effort::Deep))
    return Verdict::Proved;
  if (isEager)
    verdict = ask(state, fact, level);
  if (verdict == Verdict::Proved || verdict == Verdict::OutOfBudget || fact->is(Op::False))
    return verdict;
  return isProved(level) ? Verdict::Proved : verdict;
}

bool Context::holds(const State &state, Term fact) {
  return !fact->is(Op::False) && ask(state, fact, effort) == Verdict::Proved;
}

bool Context::isDead(const State &state) {
  return ask(state, terms.boolean(false), effort) == Verdict::Proved;
}

bool Context::areEqual(const State &state, Term left, Term right) {
  return left == right || (left->sort == right->sort && holds(state, terms.equal(left, right)));
}

bool Context::require(const State &state, Term fact, Explanation explain) {
  if (attempts > 0) {
    attemptFailed = attemptFailed || !holds(state, fact);
    return !attemptFailed;
  }
  if (fact->is(Op::False) && isKnownFailure(state, explain))
    return false;
  const Verdict verdict = askInformed(state, fact, Effort::Thorough);
  if (verdict == Verdict::Proved)
    return true;
  doubtsOf(*this).cause.reset();
  Failure failure = explain();
  doubt(*this, state, fact, failure);
  if (verdict == Verdict::OutOfBudget) {
    failure.kind = Kind::Limit;
    failure.message += "; the prover gave up: " + prover.trouble();
  }
  report(state, fact, std::move(failure));
  // Some of the joined paths may be sound, and have failures of their own further on.
  return state.isJoined && rehearsals == 0 && !fact->is(Op::False);
}

/// The path ends either way, so Z3 need not tell whether it is dead.
bool Context::isKnownFailure(const State &state, Explanation explain) {
  if (failures.empty() || ask(state, terms.boolean(false), Effort::Deep) == Verdict::Proved ||
      !failures.contains(explain()))
    return false;
  ++failedPaths;
  return true;
}

void Context::fail(const State &state, Explanation explain) {
  if (isStopped() || (attempts == 0 && isKnownFailure(state, explain)) ||
      (attempts > 0
           ? ask(state, terms.boolean(false), effort)
           : askInformed(state, terms.boolean(false), Effort::Thorough)) == Verdict::Proved)
    return;
  if (attempts > 0) {
    attemptFailed = true;
    return;
  }
  doubtsOf(*this).cause.reset();
  report(state, terms.boolean(false), explain());
}

void Context::fail(const State &state, Kind kind, Range range, const std::string &message) {
  fail(state, [&] { return Failure{kind, range, message, {}}; });
}

void Context::report(const State &state, Term goal, Failure failure) {
  ++failedPaths;
  if (state.isJoined && rehearsals == 0) {
    prover::Path path = state.path;
    return joins.suspect(failure, state.history, [&](Term takesLeft) {
      const prover::Path left = prover.assume(path, takesLeft);
      const bool isSafe = prover.prove(left, goal, Effort::Deep) == Verdict::Proved;
      path = isSafe ? prover.assume(path, terms.negation(takesLeft)) : left;
      return !isSafe;
    });
  }
  if (failure.kind == Kind::Close && failure.range.first.isValid() &&
      failure.range == progress.uninferred)
    return;
  if (rehearsals == 0)
    addPathNotes(state, failure);
  if (options.traces && rehearsals == 0 && !failures.contains(failure))
    failure.trace = traceOf(*this, state, failure.range);
  fileCause(*this, failure);
  reject(std::move(failure));
}

void Context::reject(Failure failure) {
  hasFailed = true;
  Failure &added = failures.add(failure.kind, {}, {});
  added = std::move(failure);
}

void Context::rejectUnsupported(Range range, const std::string &construct) {
  reject(unsupported(range, construct));
}

Results<bool> Context::branch(State state, Term fact, const ir::Expr *source) {
  if (isStopped() || !spend())
    return {};
  Term denial = terms.negation(fact);
  const auto isSettled = [&](Term side) {
    if (!holds(state, side))
      return false;
    assume(state, side);
    return true;
  };
  if (isSettled(fact))
    return just(std::move(state), true);
  if (isSettled(denial))
    return just(std::move(state), false);
  Results<bool> sides;
  sides.reserve(2);
  sides.push_back({state, true});
  sides.push_back({std::move(state), false});
  for (auto &[side, isTrue] : sides) {
    assume(side, isTrue ? fact : denial);
    if (source)
      record(side, {isTrue ? Event::Kind::Assumed : Event::Kind::Denied, source->range, source});
  }
  return sides;
}

void Context::record(State &state, Event event) {
  event.earlier = state.history;
  event.statement = progress.statement;
  if (joins.avoids(event))
    assume(state, terms.boolean(false));
  state.history = &events.emplace_back(std::move(event));
}

void Context::addRegion(State &state, Term start, Term bytes) {
  state.regions = &regions.emplace_back(Region{start, bytes, state.regions});
}

Term Context::dummyFraction(State &state) {
  Term fraction = dummies.newReserve();
  assume(state, terms.less(terms.real(0), fraction));
  return fraction;
}

std::optional<Failure> Context::rehearse(llvm::function_ref<void()> rule) {
  if (rehearsals == mostRehearsals)
    return std::nullopt;
  report::Failures real = std::exchange(failures, {});
  std::vector<Doubts::Filed> filed = std::exchange(doubtsOf(*this).filed, {});
  const bool hadFailed = hasFailed;
  const llvm::SaveAndRestore restore(progress.uninferred);
  ++rehearsals;
  rule();
  --rehearsals;
  std::vector<Failure> heard = std::exchange(failures, std::move(real)).take();
  // A joined path whose failure is being explained may yet be cleared, or be blamed in a later run.
  hasFailed = hadFailed;
  // Faults of the text and the end of the budget are real, and may not be heard of again.
  for (const Failure &failure : heard)
    if (isFaultOfText(failure) || failure.kind == Kind::Type ||
        (failure.kind == Kind::Limit && failure.range == function.range))
      reject(failure);
  const Doubt *cause = heard.empty() ? nullptr : doubts->behind(heard.front());
  doubts->cause = cause ? std::optional(*cause) : std::nullopt;
  doubts->filed = std::move(filed);
  return heard.empty() ? std::nullopt : std::optional(std::move(heard.front()));
}

bool Context::prepareNextRun() {
  if (isExhausted)
    return false;
  if (std::exchange(mustRestart, false)) {
    hasFailed = false;
    for (Failure &failure : failures.take())
      if (isFaultOfText(failure))
        reject(std::move(failure));
    doubtsOf(*this).filed.clear();
    joins = {};
  } else if (!joins.planNextRun(hasFailed)) {
    if (!hasFailed || loops != Loops::AsWritten || (choices && choices->isInHaste()))
      return false;
    std::vector<Failure> found = failures.take();
    if (found.empty() || llvm::any_of(found, isFaultOfText)) {
      for (Failure &failure : found)
        reject(std::move(failure));
      return false;
    }
    loops = Loops::Extended;
    work = 0;
    restart();
    return prepareNextRun();
  }
  progress = Progress();
  return true;
}

bool Context::spend() {
  const uint64_t limit = workLimit * options.prover.budget;
  if (++work > limit && !std::exchange(isExhausted, true))
    reject({Kind::Limit,
            function.range,
            fmt::format("'{}' has too many paths: its proof took more than {} steps; split the "
                        "function, or raise -fplugin-arg-geist-budget=N",
                        function.name, limit),
            {}});
  return !isExhausted;
}

} // namespace geist::engine
