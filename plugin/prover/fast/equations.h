#pragma once

#include "prover/fast/facts.h"

namespace geist::prover::fast {

/// Linear equations, solved for their newest atom as they come. Every number has a normal form
/// over the unsolved atoms, so two that the equations make equal meet in the graph at once.
class Equations {
public:
  Equations(Terms &terms, Graph &graph, Facts &facts) : terms(terms), graph(graph), facts(facts) {}

  /// For a number that is new in the graph.
  void introduce(Node &number);
  void solve(const Graph::Equation &equation);
  /// The node's operation on its operands' normal forms. Adds what that rests on to `reasons`.
  Term normalized(const Node &operation, Reasons &reasons);

private:
  void setNormal(Node &number, Term normal, Reasons reasons, Term source);
  void eliminate(Term atom, Term value, Reasons reasons);

  Terms &terms;
  Graph &graph;
  Facts &facts;
};

/// What a normal form is a combination of.
llvm::ArrayRef<Term> atomsOf(const Term &normal);

} // namespace geist::prover::fast
