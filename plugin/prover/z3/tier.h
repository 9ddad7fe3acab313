#pragma once

#include "prover/z3/back_end.h"

namespace geist::prover::z3 {

/// The facts of a path, and their conjuncts.
class LiteralFacts final : public FactStack {
public:
  void push() override { facts.push(); }
  void pop(unsigned scopes) override { facts.pop(scopes); }
  void add(Term fact) override;
  [[nodiscard]] bool include(Term goal) const;

private:
  ScopedSet<Term> facts;
};

/// The second tier. Starts Z3 only for a question that needs a search, and remembers the answers.
class Tier {
public:
  Tier(std::optional<Context> &context, Terms &terms, AxiomCache &axioms, unsigned budget)
      : context(context), terms(terms), axioms(axioms), budget(budget) {}

  Verdict decide(Path path, Term goal, Effort effort);
  /// Why the last verdict was Broken.
  [[nodiscard]] const std::string &error() const { return lastError; }

private:
  /// What a question has come to, and the most effort that went into it.
  struct Answer {
    Verdict verdict;
    Effort effort;
  };

  [[nodiscard]] std::optional<Verdict> recall(Path path, Term goal, Effort effort) const;
  Verdict search(Path path, Term goal, Effort effort);

  std::optional<Context> &context;
  Terms &terms;
  AxiomCache &axioms;
  unsigned budget;
  llvm::DenseMap<std::pair<Path, Term>, Answer> answers;
  LiteralFacts literals;
  PathCursor literalCursor{literals};
  std::optional<BackEnd> backEnd;
  std::string lastError;
};

} // namespace geist::prover::z3
