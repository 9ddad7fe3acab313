#include "prover/fast/inequalities.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::prover::fast {
namespace {

constexpr unsigned deepestChoice = 12;

/// A sum that is too long to be spread out is an atom, and gets no row.
bool hasRow(Term combination) {
  return combination->is(Op::Sum) && combination->operands.size() <= maxFlattenedOperands;
}

} // namespace

Inequalities::Constraint Inequalities::Constraint::negated() const {
  Constraint opposite{combination, !isUpper, amount};
  opposite.amount.add(isUpper ? 1 : -1, combination->isInt() ? Amount{1} : Amount{0, 1});
  return opposite;
}

std::optional<Inequalities::Constraint> Inequalities::constraintOf(Term inequality) {
  if (!inequality->is(Op::LessEqual) && !inequality->is(Op::Less))
    return std::nullopt;
  const bool isUpper = inequality->operands[1]->is(Op::Number);
  Amount amount{inequality->operands[isUpper ? 1 : 0]->constant};
  if (inequality->is(Op::Less))
    amount.tiny = isUpper ? -1 : 1;
  return Constraint{inequality->operands[isUpper ? 0 : 1], isUpper, amount};
}

void Inequalities::check() {
  if (const std::optional<Reasons> reasons = simplex.findConflict())
    graph.contradict(*reasons);
}

size_t Inequalities::variableFor(Term combination) {
  Node &node = graph.node(combination);
  if (node.variable != 0)
    return node.variable;
  if (hasRow(combination)) {
    llvm::SmallVector<Simplex::Entry, 4> entries;
    for (auto [atom, coefficient] :
         llvm::zip_equal(combination->operands, combination->coefficients))
      entries.push_back({variableFor(atom), coefficient});
    graph.trail.set(node.variable, simplex.addCombination(entries));
    return node.variable;
  }
  const std::array limits{intervalBound(combination, false), intervalBound(combination, true)};
  graph.trail.set(node.variable, simplex.addVariable());
  for (const bool isUpper : {false, true})
    if (const std::optional<Simplex::Bound> &limit = limits[isUpper])
      simplex.tighten(node.variable, isUpper, *limit);
  if (combination->isInt())
    graph.trail.prepend(integerAtoms, node);
  return node.variable;
}

std::optional<Simplex::Bound> Inequalities::intervalBound(Term sum, bool isUpper,
                                                          unsigned choices) {
  if (!sum->is(Op::Sum))
    return std::nullopt;
  Simplex::Bound total{{sum->constant}, 0};
  for (auto [atom, coefficient] : llvm::zip_equal(sum->operands, sum->coefficients)) {
    const bool wantsUpper = (coefficient > 0) == isUpper;
    const auto part = atom->is(Op::Sum) ? simplex.bound(variableFor(atom), wantsUpper)
                                        : boundOf(atom, wantsUpper, choices);
    if (!part)
      return std::nullopt;
    total.amount.add(coefficient, part->amount);
    total.reasons |= part->reasons;
  }
  return total;
}

std::optional<Simplex::Bound> Inequalities::boundOf(Term term, bool isUpper, unsigned choices) {
  if (term->is(Op::Number))
    return Simplex::Bound{{term->constant}, 0};
  if (term->is(Op::Sum))
    return intervalBound(term, isUpper, choices);
  const size_t variable = graph.node(term).variable;
  if (!term->is(Op::Ite) || choices == 0 || variable != 0)
    return simplex.bound(variable, isUpper);
  const auto one = boundOf(term->operands[1], isUpper, choices - 1);
  const auto other = one ? boundOf(term->operands[2], isUpper, choices - 1) : std::nullopt;
  if (!one || !other)
    return std::nullopt;
  return Simplex::Bound{(one->amount < other->amount) == isUpper ? other->amount : one->amount,
                        one->reasons | other->reasons};
}

void Inequalities::boundChoice(Term choice) {
  for (const bool isUpper : {false, true})
    if (const auto bound = boundOf(choice, isUpper, deepestChoice)) {
      Term limit = terms.integer(bound->amount.whole);
      graph.assign(facts.internalize(
                       terms.unfoldedLessEqual(isUpper ? choice : limit, isUpper ? limit : choice)),
                   true, bound->reasons);
    }
}

std::optional<Reasons> Inequalities::evident(const Constraint &constraint) {
  if (const auto &own =
          simplex.bound(graph.node(constraint.combination).variable, constraint.isUpper);
      own && constraint.follows(own->amount))
    return own->reasons;
  if (const auto summed = intervalBound(constraint.combination, constraint.isUpper);
      summed && constraint.follows(summed->amount))
    return summed->reasons;
  return std::nullopt;
}

void Inequalities::impose(const Constraint &constraint, Reasons reasons) {
  if (const std::optional<Reasons> against = evident(constraint.negated()))
    return graph.contradict(reasons | *against);
  if (evident(constraint))
    return;
  const size_t variable = variableFor(constraint.combination);
  simplex.tighten(variable, constraint.isUpper, {constraint.amount, reasons});
  for (const Link *watcher = graph.node(constraint.combination).watchers; watcher;
       watcher = watcher->next)
    graph.touch(*watcher->node);
  if (const auto fixed =
          evident({constraint.combination, !constraint.isUpper, constraint.amount})) {
    const Rational &value = constraint.amount.whole;
    facts.assume(terms.equal(constraint.combination, constraint.combination->isInt()
                                                         ? terms.integer(value)
                                                         : terms.real(value)),
                 reasons | *fixed);
  }
}

void Inequalities::watch(Node &comparison, Term combination) {
  if (comparison.watched == combination)
    return;
  graph.trail.set(comparison.watched, combination);
  graph.trail.prepend(graph.node(combination).watchers, comparison);
}

void Inequalities::examine(Node &comparison) {
  if (comparison.term->is(Op::Equal))
    return examineEquality(comparison);
  Reasons reasons = 0;
  Term normal = equations.normalized(comparison, reasons);
  const std::optional<Constraint> constraint = constraintOf(normal);
  // A comparison of a choice between numbers folds to the choice's condition.
  if (!constraint)
    return graph.equate(comparison, facts.internalize(normal), reasons);
  if (const std::optional<bool> truth = graph.truthOf(comparison))
    return impose(*truth ? *constraint : constraint->negated(), reasons | comparison.reasons);
  for (const bool truth : {true, false})
    if (const std::optional<Reasons> why = evident(truth ? *constraint : constraint->negated()))
      return graph.assign(comparison, truth, reasons | *why);
  watch(comparison, constraint->combination);
}

std::optional<Inequalities::Constraint> Inequalities::upperHalfOf(const Node &equality,
                                                                  Reasons &reasons) {
  Term normal = equations.normalized(equality, reasons);
  if (!normal->is(Op::Equal) || !(normal->operands[0]->isInt() || normal->operands[0]->isReal())) {
    graph.equate(graph.node(equality.term), facts.internalize(normal), reasons);
    return std::nullopt;
  }
  Term right = normal->operands[1];
  if (right->is(Op::Number))
    return Constraint{normal->operands[0], true, {right->constant}};
  return Constraint{terms.subtract(normal->operands[0], right), true, {0}};
}

void Inequalities::examineEquality(Node &equality) {
  const std::optional<bool> truth = graph.truthOf(equality);
  Reasons reasons = 0;
  const std::optional<Constraint> atMost =
      truth == true ? std::nullopt : upperHalfOf(equality, reasons);
  if (!atMost)
    return;
  watch(equality, atMost->combination);
  for (const bool isUpper : {true, false}) {
    const Constraint half{atMost->combination, isUpper, atMost->amount};
    const Constraint beyond = Constraint{half.combination, !isUpper, half.amount}.negated();
    if (const std::optional<Reasons> why = evident(beyond))
      return graph.assign(equality, false, reasons | *why);
    if (const std::optional<Reasons> why = truth ? evident(half) : std::nullopt)
      return impose(beyond, reasons | equality.reasons | *why);
  }
}

std::optional<Reasons> Inequalities::refute(llvm::ArrayRef<Constraint> constraints) {
  for (const Constraint &constraint : constraints)
    if (const std::optional<Reasons> reasons = evident(constraint.negated()))
      return reasons;
  graph.trail.push();
  simplex.push();
  for (const Constraint &constraint : constraints)
    if (!evident(constraint))
      simplex.tighten(variableFor(constraint.combination), constraint.isUpper,
                      {constraint.amount, 0});
  const std::optional<Reasons> reasons = simplex.findConflict();
  simplex.pop();
  graph.trail.pop();
  return reasons;
}

void Inequalities::probe(Node &comparison) {
  Reasons reasons = 0;
  const bool isEquality = comparison.term->is(Op::Equal);
  const std::optional<Constraint> constraint =
      isEquality ? upperHalfOf(comparison, reasons)
                 : constraintOf(equations.normalized(comparison, reasons));
  // An atom without a variable has no bounds, and can make the comparison go either way.
  if (!constraint || !valueOf(constraint->combination))
    return;
  llvm::SmallVector<Constraint, 2> halves{*constraint};
  if (isEquality)
    halves.push_back({constraint->combination, false, constraint->amount});
  if (const std::optional<Reasons> why = refute(halves))
    return graph.assign(comparison, false, reasons | *why);
  for (const Constraint &half : halves) {
    const std::optional<Reasons> why = refute(half.negated());
    if (!why)
      return;
    reasons |= *why;
  }
  graph.assign(comparison, true, reasons);
}

std::optional<Amount> Inequalities::valueOf(Term normal) {
  Amount total{hasRow(normal) || normal->is(Op::Number) ? normal->constant : 0};
  if (normal->is(Op::Number))
    return total;
  const llvm::ArrayRef<Term> atoms = hasRow(normal) ? normal->operands : llvm::ArrayRef(normal);
  for (size_t i = 0; i < atoms.size(); ++i) {
    const size_t variable = graph.node(atoms[i]).variable;
    if (variable == 0)
      return std::nullopt;
    total.add(hasRow(normal) ? normal->coefficients[i] : 1, simplex.value(variable));
  }
  return total;
}

Term Inequalities::fractionalSplit() {
  for (const Link *atom = integerAtoms; atom; atom = atom->next) {
    const Rational &value = simplex.value(atom->node->variable).whole;
    if (!value.isInteger() && atom->node->normal == atom->node->term)
      return terms.lessEqual(atom->node->term, terms.integer(value.floor()));
  }
  return nullptr;
}

} // namespace geist::prover::fast
