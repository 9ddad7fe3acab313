#pragma once

#include "prover/fast/equations.h"
#include "prover/fast/simplex.h"

namespace geist::prover::fast {

/// Turns comparisons into bounds, and bounds into the truth of comparisons. It works on normal
/// forms, and a comparison comes back whenever its own changes, so the simplex sees no equation.
class Inequalities {
public:
  Inequalities(Terms &terms, Graph &graph, Equations &equations, Facts &facts)
      : terms(terms), graph(graph), equations(equations), facts(facts) {}

  /// For an `==`, `<` or `<=` on numbers whose truth or operands have changed.
  void examine(Node &comparison);
  /// Settles an open comparison if the bounds, taken together, do.
  void probe(Node &comparison);
  /// An integer conditional lies between its outcomes, so that a sum of them needs no case split.
  void boundChoice(Term choice);
  void check();

  /// The value in the simplex's solution, if every atom has one.
  std::optional<Amount> valueOf(Term normal);
  /// A bound to split on, because an integer has a fractional value. Null if none has.
  Term fractionalSplit();

  void refuel(size_t updates) { simplex.refuel(updates); }
  void push() { simplex.push(); }
  void pop() { simplex.pop(); }

private:
  /// `combination <= amount` or `>=`.
  struct Constraint {
    Term combination;
    bool isUpper;
    Amount amount;

    [[nodiscard]] Constraint negated() const;
    [[nodiscard]] bool follows(const Amount &bound) const {
      return isUpper ? bound <= amount : bound >= amount;
    }
  };

  static std::optional<Constraint> constraintOf(Term inequality);
  /// Of an equality: that its combination is at most the number.
  std::optional<Constraint> upperHalfOf(const Node &equality, Reasons &reasons);
  void examineEquality(Node &equality);
  void watch(Node &comparison, Term combination);
  // From the bounds of the parts, looking `choices` conditionals deep.
  std::optional<Simplex::Bound> intervalBound(Term sum, bool isUpper, unsigned choices = 0);
  std::optional<Simplex::Bound> boundOf(Term term, bool isUpper, unsigned choices);

  /// Why the constraint follows from bounds that are at hand.
  std::optional<Reasons> evident(const Constraint &constraint);
  /// Why the constraints together have no solution.
  std::optional<Reasons> refute(llvm::ArrayRef<Constraint> constraints);
  void impose(const Constraint &constraint, Reasons reasons);
  size_t variableFor(Term combination);

  Terms &terms;
  Graph &graph;
  Equations &equations;
  Facts &facts;
  Simplex simplex;
  const Link *integerAtoms = nullptr;
};

} // namespace geist::prover::fast
