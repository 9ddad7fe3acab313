#pragma once

#include "prover/axiom_cache.h"
#include "prover/path_cursor.h"
#include "prover/scoped_set.h"
#include "prover/z3/encoder.h"

namespace geist::prover::z3 {

/// Answers the questions of one function with one incremental solver, which sees only stand-ins for
/// hard arithmetic. Their exact meaning goes to a solver that lasts for one Thorough question.
class BackEnd final : private FactStack {
public:
  /// `budget` multiplies the work that a question may take.
  BackEnd(Context &context, AxiomCache &axioms, unsigned budget, bool makesModels = false);

  /// A Quick question too can be OutOfBudget. After Broken, every verdict is Broken.
  Verdict prove(Path path, Term goal, Effort effort);
  /// The values of numbers and truths in a model of the path with stand-ins. Needs `makesModels`.
  std::optional<std::vector<Rational>> sample(Path path, llvm::ArrayRef<Term> asked);
  [[nodiscard]] const std::string &error() const { return builder.error(); }

private:
  void push() override;
  void pop(unsigned scopes) override;
  void add(Term fact) override;

  void state(Expr fact);
  /// States the lemmas of the subterms that are new in the open scopes.
  void introduce(Term root);
  /// States the rules of the symbols in `root`, then of the symbols in those rules, and so on.
  void addRulesFor(Term root);
  void addRule(const Rule &rule);
  Expr quantify(const Rule &rule, llvm::ArrayRef<Term> subterms);

  Verdict refuteExactly(Term goal, Verdict soFar);
  bool failsAtZero(llvm::ArrayRef<Term> hardTerms);
  std::vector<Expr> exactMeanings(llvm::ArrayRef<Term> hardTerms);
  unsigned operandWidth(llvm::ArrayRef<Term> hardTerms);

  AxiomCache &axioms;
  unsigned budget;
  Builder builder;
  Encoder encoder{builder};
  Solver solver;
  PathCursor cursor{*this};
  llvm::DenseMap<const Rule *, Expr> quantified;

  // What the open scopes hold.
  ScopedSet<void *> stated;
  ScopedSet<Term> introduced;
  ScopedSet<Term> searchedForSymbols;
  ScopedSet<const Symbol *> symbols;
};

} // namespace geist::prover::z3
