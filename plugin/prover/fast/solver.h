#pragma once

#include "prover/fast/core.h"

namespace geist::prover::fast {

/// The first tier: refutes the goal's negation by case splits on top of the Core. It proves, or
/// else does not know.
class Solver {
public:
  Solver(Terms &terms, AxiomCache &axioms, unsigned budget)
      : terms(terms), budget(budget), core(terms, axioms, budget) {}

  /// A Quick question splits only on what the goal brings in. Any other splits on the path too.
  bool proves(Path path, Term goal, Effort effort);

  /// Whether the last question met a matching loop.
  [[nodiscard]] bool ranAway() const { return hasRunAway; }
  [[nodiscard]] uint64_t instancesUsed() const { return core.instancesUsed(); }
  [[nodiscard]] const Matcher &matcher() const { return core.matcher; }

private:
  /// To try first, and then its opposite.
  struct Decision {
    Node *condition = nullptr;
    bool value = true;
    Node *split = nullptr;
  };

  bool provesOne(Term goal, Effort effort);
  std::optional<Reasons> refute(unsigned depth);
  Decision decide();
  Decision decideOn(Node &split);
  Term brokenDisequality();
  Term coincidence();

  Terms &terms;
  unsigned budget;
  Core core;
  PathCursor cursor{core};
  bool isQuick = false;
  bool hasRunAway = false;
  const Link *pathSplits = nullptr;
  unsigned decisionsLeft = 0;
  /// The splits that have led to a contradiction in this question. They are tried first.
  std::vector<Node *> useful;
};

} // namespace geist::prover::fast
