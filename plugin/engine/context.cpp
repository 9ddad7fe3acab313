#include "engine/context.h"

#include "engine/axioms.h"
#include "engine/explain.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using prover::Effort;
using prover::Op;
using prover::Verdict;

/// Statements, branches and automatic steps, over all paths of one function.
constexpr unsigned workLimit = 200'000;
constexpr unsigned mostRehearsals = 2;

} // namespace

Context::Context(const Environment &environment, prover::Session &session,
                 const ir::Function &function)
    : program(environment.program), options(environment.options), lemmas(environment.lemmas),
      function(function), vocabulary(program, terms),
      pointers(terms, vocabulary, options.provenance), lists(program, terms, vocabulary),
      theory(makeAxioms(*this)), prover(session, terms, *theory) {}

bool Context::mayUse(const ir::Function &lemma) const {
  return !function.isLemma || lemma.position < function.position;
}

Term Context::sizeOf(const ir::Type *type) {
  return terms.integer(static_cast<int64_t>(program.types.sizeOf(type).value_or(1)));
}

void Context::assume(State &state, Term fact) {
  if (!fact->is(Op::True))
    state.path = prover.assume(state.path, fact);
}

Verdict Context::ask(const State &state, Term fact, Effort level) {
  if (fact->is(Op::True))
    return Verdict::Proved;
  const Verdict verdict = prover.prove(state.path, fact, level);
  if (verdict == Verdict::Broken)
    reject({Kind::Internal, function.range, "the prover failed: " + prover.trouble(), {}});
  return verdict;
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
  const Verdict verdict = ask(state, fact, Effort::Thorough);
  if (verdict == Verdict::Proved)
    return true;
  Failure failure = explain();
  if (verdict == Verdict::OutOfBudget) {
    failure.kind = Kind::Limit;
    failure.message += "; the prover gave up: " + prover.trouble();
  }
  report(state, std::move(failure));
  return false;
}

void Context::fail(const State &state, Explanation explain) {
  if (isStopped() ||
      ask(state, terms.boolean(false), attempts > 0 ? effort : Effort::Thorough) == Verdict::Proved)
    return;
  if (attempts > 0)
    attemptFailed = true;
  else
    report(state, explain());
}

void Context::fail(const State &state, Kind kind, Range range, const std::string &message) {
  fail(state, [&] { return Failure{kind, range, message, {}}; });
}

void Context::report(const State &state, Failure failure) {
  if (failure.kind == Kind::Close && failure.range.first.isValid() &&
      failure.range == progress.uninferred)
    return;
  if (rehearsals == 0)
    addPathNotes(state, failure);
  reject(std::move(failure));
}

void Context::reject(Failure failure) {
  hasFailed = true;
  failures.add(failure.kind, failure.range, std::move(failure.message)).notes =
      std::move(failure.notes);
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
  ++rehearsals;
  rule();
  --rehearsals;
  std::vector<Failure> heard = std::exchange(failures, std::move(real)).take();
  return heard.empty() ? std::nullopt : std::optional(std::move(heard.front()));
}

bool Context::takeRestart() {
  if (!std::exchange(mustRestart, false) || isExhausted)
    return false;
  failures.take();
  hasFailed = false;
  progress = Progress();
  return true;
}

bool Context::spend() {
  if (++work > workLimit && !std::exchange(isExhausted, true))
    reject({Kind::Limit,
            function.range,
            fmt::format(
                "'{}' has too many paths: its proof took more than {} steps; split the function",
                function.name, workLimit),
            {}});
  return !isExhausted;
}

} // namespace geist::engine
