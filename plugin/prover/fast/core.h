#pragma once

#include "prover/fast/inequalities.h"
#include "prover/fast/matcher.h"
#include "prover/path_cursor.h"

namespace geist::prover::fast {

/// Draws every conclusion from the facts that needs no case split, and lists the splits that are
/// left.
class Core final : public Facts, public FactStack {
public:
  Core(Terms &terms, AxiomCache &axioms, unsigned budget);

  /// Allows as many instances and pivots as one question may take.
  void refuel();
  /// Over all questions.
  [[nodiscard]] uint64_t instancesUsed() const { return usedInstances; }

  void push() override;
  void pop(unsigned scopes) override;
  void add(Term fact) override { assume(fact, 0); }
  Node &internalize(Term term) override;
  void assume(Term fact, Reasons reasons) override;
  void saturate();

  /// The condition that would settle a connective or a conditional, or null if it is settled.
  Node *openConditionOf(const Node &split);

  Graph graph;
  Equations equations;
  Inequalities inequalities;
  Matcher matcher;
  // Newest first.
  const Link *splits = nullptr;
  const Link *numericDisequalities = nullptr;
  const Link *numericArguments = nullptr;

private:
  void introduce(Node &added);
  void addDefiningFacts(Term term);
  void examine(Node &node);
  void examineConnective(Node &connective);
  void examineEquality(Node &equality);
  void examineNonlinear(Node &operation);
  void propagateNegation(Node &one, Node &other, Reasons reasons);
  void addSplit(Node &split);
  bool instantiateNext();

  Terms &terms;
  unsigned budget;
  size_t instancesLeft = 0;
  uint64_t usedInstances = 0;
  size_t generation = 0; ///< Of the terms that are being added.
  std::vector<Node *> newTerms;
  std::vector<Node *> probes;
};

inline bool isNumeric(Term term) { return term->isInt() || term->isReal(); }

} // namespace geist::prover::fast
