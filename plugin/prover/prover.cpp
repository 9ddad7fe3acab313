// Sends each question to the fast tier, and what that cannot prove to Z3.
#include "prover/prover.h"

#include "prover/fast/solver.h"
#include "prover/session.h"
#include "prover/z3/tier.h"

#include <fmt/core.h>
#include <optional>

namespace geist::prover {
namespace {

/// A rule with fewer instances is not why a budget ran out.
constexpr unsigned suspiciousInstances = 30;
/// A rule with more instances than this is taken to feed itself.
constexpr unsigned endlessInstances = 1000;
/// How much more budget it takes to tell matching that is long from matching that has no end.
constexpr unsigned patience = 16;
/// Each question is bounded, but a function can ask very many. This bounds the instances of all
/// that were cut short.
constexpr uint64_t mostWasted = 1'000'000;
/// As many instances take as long as a quick question that uses up Z3's budget.
constexpr uint64_t wastedByZ3 = 1500;

} // namespace

Session::Session() : state(std::make_unique<Shared>()) {}
Session::~Session() = default;

bool Session::hasStartedZ3() const { return state->context.has_value(); }

struct Prover::Implementation {
  Implementation(Session &session, Terms &terms, Theory &theory, Settings settings)
      : terms(terms), settings(settings), axioms(terms, theory),
        first(terms, axioms, settings.budget),
        second(session.shared().context, terms, axioms, settings.budget) {}

  Path assume(Path path, Term fact);
  bool askFastTier(Path path, Term goal, Effort effort);
  Verdict askZ3(Path path, Term goal, Effort effort);
  Verdict crosscheck(Path path, Term goal);
  bool needsMoreMatching(Path path, Term goal);
  void explainBudget();

  Terms &terms;
  Settings settings;
  AxiomCache axioms;
  fast::Solver first;
  std::optional<fast::Solver> patient;
  z3::Tier second;
  llvm::BumpPtrAllocator assumptions;
  std::string trouble;
  uint64_t wasted = 0;
};

Path Prover::Implementation::assume(Path path, Term fact) {
  if (fact->is(Op::True) || (path && path->fact == fact))
    return path;
  return new (assumptions.Allocate<Assumption>())
      Assumption{fact, path, path ? path->length + 1 : 1};
}

bool Prover::Implementation::askFastTier(Path path, Term goal, Effort effort) {
  const uint64_t before = first.instancesUsed();
  const bool isProved = first.proves(path, goal, effort);
  if (first.ranAway())
    wasted += first.instancesUsed() - before;
  return isProved;
}

Verdict Prover::Implementation::askZ3(Path path, Term goal, Effort effort) {
  const Verdict verdict = second.decide(path, goal, effort);
  if (verdict == Verdict::OutOfBudget)
    wasted += wastedByZ3;
  if (verdict == Verdict::Broken)
    trouble = "Z3 failed: " + second.error();
  return verdict;
}

/// Z3 may match fewer triggers. Given the fast tier's instances too, it must agree.
Verdict Prover::Implementation::crosscheck(Path path, Term goal) {
  Verdict verdict = askZ3(path, goal, Effort::Thorough);
  if (verdict == Verdict::Proved || verdict == Verdict::Broken)
    return verdict;
  for (Term instance : first.matcher().allInstances())
    path = assume(path, instance);
  verdict = askZ3(path, goal, Effort::Thorough);
  if (verdict == Verdict::Proved || verdict == Verdict::Broken)
    return verdict;
  trouble = verdict == Verdict::Unproved
                ? "Z3 has a counter-model for something that the fast tier proved"
                : "Z3 ran out of budget as it checked a proof of the fast tier";
  return Verdict::Broken;
}

/// For a goal on which Z3 has run out of things to try. Long literal lists also use up the fast
/// tier's instances, but come to an end. This only chooses between two kinds of failure.
bool Prover::Implementation::needsMoreMatching(Path path, Term goal) {
  if (!first.ranAway())
    return false;
  if (first.matcher().busiestRule().second > endlessInstances)
    return true;
  if (!patient)
    patient.emplace(terms, axioms, settings.budget * patience);
  return patient->proves(path, goal, Effort::Quick) || patient->ranAway();
}

void Prover::Implementation::explainBudget() {
  const auto [rule, instances] = first.matcher().busiestRule();
  trouble = instances < suspiciousInstances
                ? "its budget ran out, which usually comes from nonlinear arithmetic, bit "
                  "operations or many case splits"
                : fmt::format("its budget ran out, and it had applied '{}' most, {} times", rule,
                              instances);
  trouble += "; -fplugin-arg-geist-budget=N raises it";
}

Prover::Prover(Session &session, Terms &terms, Theory &theory, Settings settings)
    : implementation(std::make_unique<Implementation>(session, terms, theory, settings)) {}

Prover::~Prover() = default;

Path Prover::assume(Path path, Term fact) { return implementation->assume(path, fact); }

Verdict Prover::prove(Path path, Term goal, Effort effort) {
  Implementation &self = *implementation;
  const bool hasFastTier = self.settings.solver != Settings::Solver::Z3;
  if (goal->is(Op::True))
    return Verdict::Proved;
  if (self.wasted > mostWasted * self.settings.budget) {
    self.explainBudget();
    return Verdict::OutOfBudget;
  }
  if (hasFastTier && self.askFastTier(path, goal, effort))
    return self.settings.solver == Settings::Solver::Crosscheck ? self.crosscheck(path, goal)
                                                                : Verdict::Proved;
  if (effort != Effort::Thorough) {
    const Verdict verdict = hasFastTier ? Verdict::Unproved : self.askZ3(path, goal, Effort::Quick);
    return verdict == Verdict::OutOfBudget ? Verdict::Unproved : verdict;
  }
  Verdict verdict = self.askZ3(path, goal, effort);
  // A goal that is plainly false follows only from a dead path, which is the easier question.
  if (verdict == Verdict::OutOfBudget && hasFastTier && !goal->is(Op::False) &&
      self.askFastTier(path, self.terms.negation(goal), Effort::Deep))
    verdict = self.askZ3(path, self.terms.boolean(false), effort);
  if (verdict != Verdict::OutOfBudget &&
      (verdict != Verdict::Unproved || !self.needsMoreMatching(path, goal)))
    return verdict;
  self.explainBudget();
  return Verdict::OutOfBudget;
}

std::string Prover::trouble() const { return implementation->trouble; }

} // namespace geist::prover
