#include "prover/z3/tier.h"

namespace geist::prover::z3 {

void LiteralFacts::add(Term fact) {
  llvm::SmallVector<Term, 8> pending{fact};
  while (!pending.empty()) {
    const Term next = pending.pop_back_val();
    if (facts.insert(next) && next->is(Op::And))
      llvm::append_range(pending, next->operands);
  }
}

bool LiteralFacts::include(Term goal) const {
  const auto isKnown = [&](Term term) { return facts.contains(term); };
  return isKnown(goal) || (goal->is(Op::And) && llvm::all_of(goal->operands, isKnown)) ||
         (goal->is(Op::Or) && llvm::any_of(goal->operands, isKnown));
}

Verdict Tier::decide(Path path, Term goal, Effort effort) {
  if (goal->is(Op::True))
    return Verdict::Proved;
  const Term absurd = terms.boolean(false);
  literalCursor.moveTo(path);
  if (literals.include(goal) || literals.include(absurd) ||
      recall(path, absurd, Effort::Quick) == Verdict::Proved)
    return Verdict::Proved;
  if (literals.include(terms.negation(goal)))
    goal = absurd;
  if (const std::optional<Verdict> verdict = recall(path, goal, effort))
    return *verdict;

  const Verdict verdict = search(path, goal, effort);
  if (verdict != Verdict::Broken)
    answers[{path, goal}] = {verdict, effort};
  // A search that ended without a contradiction found none in the path either.
  if (verdict == Verdict::Unproved)
    answers.try_emplace({path, absurd}, Answer{verdict, Effort::Quick});
  return verdict;
}

std::optional<Verdict> Tier::recall(Path path, Term goal, Effort effort) const {
  const auto entry = answers.find({path, goal});
  if (entry == answers.end())
    return std::nullopt;
  const Answer &answer = entry->second;
  if (answer.verdict != Verdict::Proved && answer.effort < effort)
    return std::nullopt;
  return answer.verdict;
}

Verdict Tier::search(Path path, Term goal, Effort effort) {
  if (!context)
    context.emplace();
  if (!backEnd)
    backEnd.emplace(*context, axioms, budget);
  const Verdict verdict = backEnd->prove(path, goal, effort);
  if (verdict == Verdict::Broken) {
    lastError = backEnd->error();
    backEnd.reset(); // The next question starts afresh.
  }
  return verdict;
}

} // namespace geist::prover::z3
