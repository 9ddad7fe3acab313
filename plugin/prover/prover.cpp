// Answers what needs no search, and remembers the rest.
#include "prover/prover.h"

#include "prover/axiom_cache.h"
#include "prover/path_cursor.h"
#include "prover/scoped_set.h"
#include "prover/z3/back_end.h"

#include "llvm/ADT/DenseMap.h"

#include <deque>

namespace geist::prover {
namespace {

/// The facts of a path, and their conjuncts.
class LiteralFacts final : public FactStack {
public:
  void push() override { facts.push(); }
  void pop(unsigned scopes) override { facts.pop(scopes); }
  void add(Term fact) override {
    llvm::SmallVector<Term, 8> pending{fact};
    while (!pending.empty()) {
      const Term next = pending.pop_back_val();
      if (facts.insert(next) && next->is(Op::And))
        llvm::append_range(pending, next->operands);
    }
  }

  [[nodiscard]] bool include(Term goal) const {
    const auto isKnown = [&](Term term) { return facts.contains(term); };
    return isKnown(goal) || (goal->is(Op::And) && llvm::all_of(goal->operands, isKnown)) ||
           (goal->is(Op::Or) && llvm::any_of(goal->operands, isKnown));
  }

private:
  ScopedSet<Term> facts;
};

/// What a question has come to, and the most effort that went into it.
struct Answer {
  Verdict verdict;
  Effort effort;
};

} // namespace

struct Session::Shared {
  std::optional<z3::Context> context;
};

Session::Session() : state(std::make_unique<Shared>()) {}
Session::~Session() = default;

struct Prover::Implementation {
  Implementation(Session &session, Terms &terms, Theory &theory)
      : session(session), terms(terms), axioms(terms, theory) {}

  Verdict decide(Path path, Term goal, Effort effort);
  [[nodiscard]] std::optional<Verdict> recall(Path path, Term goal, Effort effort) const;
  Verdict search(Path path, Term goal, Effort effort);

  Session &session;
  Terms &terms;
  AxiomCache axioms;
  std::deque<Assumption> assumptions;
  llvm::DenseMap<std::pair<Path, Term>, Path> extensions;
  llvm::DenseMap<std::pair<Path, Term>, Answer> answers;
  LiteralFacts literals;
  PathCursor literalCursor{literals};
  std::optional<z3::BackEnd> backEnd;
  std::string trouble;
};

Verdict Prover::Implementation::decide(Path path, Term goal, Effort effort) {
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

std::optional<Verdict> Prover::Implementation::recall(Path path, Term goal, Effort effort) const {
  const auto entry = answers.find({path, goal});
  if (entry == answers.end())
    return std::nullopt;
  const Answer &answer = entry->second;
  if (answer.verdict != Verdict::Proved && answer.effort < effort)
    return std::nullopt;
  return answer.verdict;
}

Verdict Prover::Implementation::search(Path path, Term goal, Effort effort) {
  std::optional<z3::Context> &context = session.shared().context;
  if (!context)
    context.emplace();
  if (!backEnd)
    backEnd.emplace(*context, axioms);
  const Verdict verdict = backEnd->prove(path, goal, effort);
  if (verdict == Verdict::Broken) {
    trouble = "Z3 failed: " + backEnd->error();
    backEnd.reset(); // The next question starts afresh.
  }
  return verdict;
}

Prover::Prover(Session &session, Terms &terms, Theory &theory)
    : implementation(std::make_unique<Implementation>(session, terms, theory)) {}

Prover::~Prover() = default;

Path Prover::assume(Path path, Term fact) {
  if (fact->is(Op::True))
    return path;
  Path &extended = implementation->extensions[{path, fact}];
  if (extended == nullptr) {
    implementation->assumptions.push_back({fact, path, path == nullptr ? 1 : path->length + 1});
    extended = &implementation->assumptions.back();
  }
  return extended;
}

Verdict Prover::prove(Path path, Term goal, Effort effort) {
  const Verdict verdict = implementation->decide(path, goal, effort);
  if (verdict != Verdict::OutOfBudget)
    return verdict;
  if (effort == Effort::Quick)
    return Verdict::Unproved;
  implementation->trouble =
      "the prover used up its budget, which usually comes from nonlinear "
      "arithmetic, bit operations or automatic lemmas that trigger each other";
  return verdict;
}

std::string Prover::trouble() const { return implementation->trouble; }

} // namespace geist::prover
