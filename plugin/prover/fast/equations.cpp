#include "prover/fast/equations.h"

#include "prover/linear.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::prover::fast {

llvm::ArrayRef<Term> atomsOf(const Term &normal) {
  return normal->is(Op::Sum) || normal->is(Op::Number) ? normal->operands : llvm::ArrayRef(normal);
}

Term Equations::normalized(const Node &operation, Reasons &reasons) {
  llvm::SmallVector<Term, 8> operands;
  for (size_t i = 0; i < operation.term->operands.size(); ++i) {
    const Node &operand = graph.operand(operation, i);
    operands.push_back(operand.normal);
    reasons |= operand.normalReasons;
  }
  return terms.rebuild(operation.term, operands);
}

void Equations::introduce(Node &number) {
  Reasons reasons = 0;
  Term normal = number.term->is(Op::Sum) ? normalized(number, reasons) : number.term;
  setNormal(number, normal, reasons, normal);
}

/// The atoms of `source` are those that `normal` may have gained.
void Equations::setNormal(Node &number, Term normal, Reasons reasons, Term source) {
  graph.trail.set(number.normal, normal);
  graph.trail.set(number.normalReasons, reasons);
  for (Term atom : atomsOf(source))
    graph.trail.prepend(graph.node(atom).mentions, number);
  if (normal->is(Op::Number))
    facts.internalize(normal);
  Node &form = graph.node(normal);
  if (form.owner && form.owner->normal == normal)
    graph.equate(number, *form.owner, reasons | form.owner->normalReasons);
  else
    graph.trail.set(form.owner, &number);
  graph.touchParents(number);
}

void Equations::solve(const Graph::Equation &equation) {
  const auto [left, right, given] = equation;
  if (left->normal == right->normal)
    return;
  const Reasons reasons = given | left->normalReasons | right->normalReasons;
  Linear difference(left->normal);
  difference.add(-1, right->normal);
  if (difference.summands.empty())
    return difference.constant.isZero() ? void() : graph.contradict(reasons);
  const bool isInt = left->term->isInt();
  if (isInt)
    difference.scale(1 / difference.commonDivisor());
  if (isInt && !difference.constant.isInteger())
    return graph.contradict(reasons);
  const auto summands = llvm::reverse(difference.summands);
  const auto pivot = llvm::find_if(summands, [&](const Linear::Summand &summand) {
    return !isInt || summand.coefficient == 1 || summand.coefficient == -1;
  });
  if (pivot == summands.end()) {
    facts.assume(terms.lessEqual(left->normal, right->normal), reasons);
    facts.assume(terms.lessEqual(right->normal, left->normal), reasons);
    return;
  }
  Term atom = pivot->atom;
  difference.scale(-1 / pivot->coefficient);
  difference.add(1, atom);
  eliminate(atom, terms.linear(difference), reasons);
}

void Equations::eliminate(Term atom, Term value, Reasons reasons) {
  for (const Link *mention = graph.node(atom).mentions; mention; mention = mention->next) {
    Node &number = *mention->node;
    Linear form(number.normal);
    const auto *found = llvm::find_if(
        form.summands, [&](const Linear::Summand &summand) { return summand.atom == atom; });
    if (found == form.summands.end())
      continue;
    const Rational factor = found->coefficient;
    form.summands.erase(found);
    form.add(factor, value);
    setNormal(number, terms.linear(form), number.normalReasons | reasons, value);
  }
}

} // namespace geist::prover::fast
