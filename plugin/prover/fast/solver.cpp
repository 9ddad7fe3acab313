#include "prover/fast/solver.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::prover::fast {
namespace {

constexpr unsigned quickDecisions = 16;
constexpr unsigned deepDecisions = 1000;
constexpr unsigned deepestDecision = 250;
/// Every decision from this depth on shares a bit of Reasons.
constexpr unsigned lastBit = 63;

} // namespace

bool Solver::proves(Path path, Term goal, Effort effort) {
  core.refuel();
  cursor.moveTo(path);
  core.saturate();
  hasRunAway = core.matcher.wasCutShort();
  const llvm::ArrayRef<Term> parts = goal->is(Op::And) ? goal->operands : llvm::ArrayRef(goal);
  return core.graph.isContradictory() ||
         llvm::all_of(parts, [&](Term part) { return provesOne(part, effort); });
}

bool Solver::provesOne(Term goal, Effort effort) {
  isQuick = effort == Effort::Quick;
  if (core.graph.contains(goal))
    if (const std::optional<bool> truth = core.graph.truthOf(core.graph.node(goal));
        truth && (*truth || isQuick))
      return *truth;
  pathSplits = core.splits;
  decisionsLeft = isQuick ? quickDecisions : deepDecisions * budget;
  useful.clear();
  core.refuel();
  core.push();
  core.assume(terms.negation(goal), 0);
  const bool isRefuted = refute(0).has_value();
  core.pop(1);
  return isRefuted;
}

/// A contradiction that does not rest on the last decision spares the search its other side.
std::optional<Reasons> Solver::refute(unsigned depth) {
  const Reasons own = Reasons{1} << std::min(depth, lastBit);
  while (true) {
    core.saturate();
    hasRunAway = hasRunAway || core.matcher.wasCutShort();
    if (core.graph.isContradictory())
      return core.graph.contradictionReasons();
    // After a matching loop the graph is huge, and each split is slow.
    if (hasRunAway)
      decisionsLeft = std::min(decisionsLeft, quickDecisions * budget);
    if (decisionsLeft == 0 || depth == deepestDecision)
      return std::nullopt;
    --decisionsLeft;
    const Decision decision = decide();
    if (!decision.condition)
      return std::nullopt;
    core.push();
    core.graph.assign(*decision.condition, decision.value, own);
    const std::optional<Reasons> reasons = refute(depth + 1);
    core.pop(1);
    if (!reasons || (*reasons & own) == 0)
      return reasons;
    if (decision.split && !llvm::is_contained(useful, decision.split))
      useful.push_back(decision.split);
    core.graph.assign(*decision.condition, !decision.value,
                      depth <= lastBit ? *reasons & ~own : *reasons);
  }
}

Solver::Decision Solver::decideOn(Node &split) {
  return {core.openConditionOf(split), !split.term->is(Op::And), &split};
}

Solver::Decision Solver::decide() {
  for (Node *split : useful)
    if (split->splitEntry)
      if (const Decision decision = decideOn(*split); decision.condition)
        return decision;
  for (const Link *split = core.splits; split != (isQuick ? pathSplits : nullptr);
       split = split->next)
    if (const Decision decision = decideOn(*split->node); decision.condition)
      return decision;
  Term condition = brokenDisequality();
  if (!condition && !isQuick)
    condition = core.inequalities.fractionalSplit();
  if (!condition && !isQuick)
    condition = coincidence();
  return {condition ? &core.internalize(condition) : nullptr};
}

/// `a < b`, where `a != b` is a fact and yet the simplex gives both one value.
Term Solver::brokenDisequality() {
  // A quick question looks at the newest alone, which is the goal's if that has one.
  for (const Link *entry = core.numericDisequalities; entry;
       entry = isQuick ? nullptr : entry->next) {
    Term left = core.graph.operand(*entry->node, 0).normal;
    Term right = core.graph.operand(*entry->node, 1).normal;
    if (core.inequalities.valueOf(terms.subtract(left, right)) != Amount{})
      continue;
    for (Term order : {terms.less(left, right), terms.less(right, left)})
      if (!core.graph.contains(order) || !core.graph.truthOf(core.graph.node(order)))
        return order;
  }
  return nullptr;
}

/// `a == b`, for two arguments of functions to which the simplex gives one value. If inequalities
/// force that, the graph must hear of it.
Term Solver::coincidence() {
  std::map<std::pair<bool, Amount>, Term> holders{{{true, Amount{}}, terms.integer(0)}};
  for (const Link *argument = core.numericArguments; argument; argument = argument->next) {
    Term normal = argument->node->normal;
    const std::optional<Amount> value = core.inequalities.valueOf(normal);
    if (!value)
      continue;
    Term equality =
        terms.equal(holders.try_emplace({normal->isInt(), *value}, normal).first->second, normal);
    if (equality->is(Op::Equal) &&
        !(core.graph.contains(equality) && core.graph.truthOf(core.graph.node(equality))))
      return equality;
  }
  return nullptr;
}

} // namespace geist::prover::fast
