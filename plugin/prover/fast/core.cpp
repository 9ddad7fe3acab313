#include "prover/fast/core.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::prover::fast {
namespace {

constexpr size_t instancesPerQuestion = 5000;
constexpr size_t rowUpdatesPerQuestion = 200'000;

bool isComparison(Term term) {
  return term->is(Op::LessEqual) || term->is(Op::Less) ||
         (term->is(Op::Equal) && isNumeric(term->operands[0]));
}

} // namespace

Core::Core(Terms &terms, AxiomCache &axioms, unsigned budget)
    : graph(terms), equations(terms, graph, *this), inequalities(terms, graph, equations, *this),
      matcher(terms, graph, axioms), terms(terms), budget(budget) {}

void Core::refuel() {
  instancesLeft = instancesPerQuestion * budget;
  inequalities.refuel(rowUpdatesPerQuestion * budget);
}

void Core::push() {
  saturate();
  graph.trail.push();
  inequalities.push();
}

void Core::pop(unsigned scopes) {
  graph.dropPending();
  matcher.dropPending();
  newTerms.clear();
  probes.clear();
  for (; scopes > 0; --scopes) {
    inequalities.pop();
    graph.trail.pop();
  }
}

Node &Core::internalize(Term term) {
  if (graph.contains(term))
    return graph.node(term);
  llvm::SmallVector<std::pair<Term, size_t>, 16> pending{{term, 0}};
  while (!pending.empty()) {
    const auto [next, done] = pending.back();
    const llvm::ArrayRef<Term> operands = Graph::eagerOperands(next);
    if (done < operands.size()) {
      ++pending.back().second;
      if (!graph.contains(operands[done]))
        pending.emplace_back(operands[done], 0);
      continue;
    }
    pending.pop_back();
    if (!graph.contains(next))
      introduce(graph.add(next, generation));
  }
  return graph.node(term);
}

void Core::introduce(Node &added) {
  Term term = added.term;
  if (isNumeric(term))
    equations.introduce(added);
  if (term->is(Op::Apply)) {
    matcher.introduce(added);
    for (Term argument : term->operands)
      if (isNumeric(argument) && !argument->is(Op::Number))
        graph.trail.prepend(numericArguments, graph.node(argument));
  }
  if (term->is(Op::Ite) || term->is(Op::Quotient) || term->is(Op::Modulo) ||
      term->applies(Symbol::Kind::Selector))
    newTerms.push_back(&added);
}

void Core::addDefiningFacts(Term term) {
  Term operand = term->operands[0];
  if (term->symbol) {
    const Symbol *constructor = term->symbol->constructor;
    if (constructor->isSole && graph.node(operand).root->term->symbol != constructor)
      graph.equate(graph.node(operand), internalize(terms.spelledOut(operand, *constructor)), 0);
    return;
  }
  if (term->is(Op::Ite))
    return term->isInt() ? inequalities.boundChoice(term) : void();
  Term divisor = term->operands[1];
  if (!term->isInt() || !divisor->is(Op::Number) || divisor->constant <= 0)
    return;
  Term remainder =
      terms.subtract(operand, terms.multiply(divisor, terms.quotient(operand, divisor)));
  if (term->is(Op::Modulo))
    return assume(terms.equal(term, remainder), 0);
  assume(terms.lessEqual(terms.integer(0), remainder), 0);
  assume(terms.less(remainder, divisor), 0);
}

void Core::assume(Term fact, Reasons reasons) {
  if (graph.isContradictory())
    return;
  llvm::SmallVector<Term, 8> pending{fact};
  while (!pending.empty()) {
    Term next = pending.pop_back_val();
    if (next->is(Op::And))
      llvm::append_range(pending, llvm::reverse(next->operands));
    else if (next->is(Op::Not))
      graph.assign(internalize(next->operands[0]), false, reasons);
    else if (!next->is(Op::Equal))
      graph.assign(internalize(next), true, reasons);
    else {
      Node &left = internalize(next->operands[0]);
      graph.equate(left, internalize(next->operands[1]), reasons);
    }
  }
}

void Core::saturate() {

  while (!graph.isContradictory()) {
    if (const std::optional<Graph::Equation> equation = graph.nextEquation()) {
      matcher.noteMerge(*equation);
      graph.merge(*equation);
      if (isNumeric(equation->left->term))
        equations.solve(*equation);
    } else if (!newTerms.empty()) {
      const Node *added = newTerms.back();
      newTerms.pop_back();
      generation = added->generation;
      addDefiningFacts(added->term);
    } else if (Node *touched = graph.nextTouched()) {
      generation = touched->generation;
      examine(*touched);
    } else if (!instantiateNext()) {
      inequalities.check();
      if (probes.empty() || graph.isContradictory())
        break;
      Node *comparison = probes.back();
      probes.pop_back();
      if (!graph.truthOf(*comparison))
        inequalities.probe(*comparison);
    }
  }
  generation = 0;
}

bool Core::instantiateNext() {
  llvm::SmallVector<Matcher::Instance, 4> instances;
  if (!matcher.matchNext(instances))
    return false;
  if (instances.size() > instancesLeft) {
    instancesLeft = 0;
    matcher.cutShort();
    matcher.dropPending();
    return true;
  }
  instancesLeft -= instances.size();
  usedInstances += instances.size();
  for (const Matcher::Instance &instance : instances) {
    generation = instance.generation;
    assume(instance.fact, 0);
  }
  return true;
}

void Core::examine(Node &node) {
  Term term = node.term;
  Node &first = graph.operand(node, 0);
  switch (term->op) {
  case Op::Not: return propagateNegation(node, first, 0);
  case Op::And:
  case Op::Or: return examineConnective(node);
  case Op::Equal: return examineEquality(node);
  case Op::LessEqual:
  case Op::Less: return inequalities.examine(node);
  case Op::Sum: return;
  case Op::Ite:
    if (const std::optional<bool> truth = graph.truthOf(first))
      return graph.equate(node, internalize(term->operands[*truth ? 1 : 2]), first.reasons);
    return addSplit(node);
  case Op::Apply:
    if (term->symbol->constructor && first.root->term->symbol == term->symbol->constructor)
      graph.equate(node, graph.operand(*first.root, term->symbol->field), first.reasons);
    return;
  default: return examineNonlinear(node);
  }
}

void Core::propagateNegation(Node &one, Node &other, Reasons reasons) {
  if (const std::optional<bool> truth = graph.truthOf(one))
    graph.assign(other, !*truth, reasons | one.reasons);
  else if (const std::optional<bool> opposite = graph.truthOf(other))
    graph.assign(one, !*opposite, reasons | other.reasons);
}

void Core::examineConnective(Node &connective) {
  const bool decisive = connective.term->is(Op::Or);
  const std::optional<bool> truth = graph.truthOf(connective);
  Reasons reasons = 0;
  llvm::SmallVector<Node *, 8> open;
  for (Term part : connective.term->operands) {
    Node &operand = graph.node(part);
    const std::optional<bool> value = graph.truthOf(operand);
    if (value == decisive)
      return graph.assign(connective, decisive, operand.reasons);
    if (value)
      reasons |= operand.reasons;
    else
      open.push_back(&operand);
  }
  if (open.empty())
    return graph.assign(connective, !decisive, reasons);
  if (truth == !decisive)
    for (Node *operand : open)
      graph.assign(*operand, !decisive, connective.reasons);
  else if (truth && open.size() == 1)
    graph.assign(*open.front(), decisive, reasons | connective.reasons);
  else if (truth)
    addSplit(connective);
}

void Core::examineEquality(Node &equality) {
  Node &left = graph.operand(equality, 0);
  Node &right = graph.operand(equality, 1);
  if (left.root == right.root || Graph::clash(left, right))
    return graph.assign(equality, left.root == right.root, left.reasons | right.reasons);
  const std::optional<bool> truth = graph.truthOf(equality);
  if (truth == true)
    return graph.equate(left, right, equality.reasons);
  if (isNumeric(left.term)) {
    if (truth && !equality.splitEntry) {
      graph.trail.prepend(numericDisequalities, equality);
      graph.trail.set(equality.splitEntry, numericDisequalities);
    }
    inequalities.examine(equality);
  } else if (truth && left.term->sort == terms.boolSort()) {
    propagateNegation(left, right, equality.reasons);
    addSplit(equality);
  }
}

/// It may be linear once an operand's value is known.
void Core::examineNonlinear(Node &operation) {
  const auto isNumber = [&](Term part) {
    return !part->is(Op::Number) && graph.node(part).normal->is(Op::Number);
  };
  if (llvm::none_of(operation.term->operands, isNumber))
    return;
  Reasons reasons = 0;
  Term simpler = equations.normalized(operation, reasons);
  graph.equate(operation, internalize(simpler), reasons);
}

void Core::addSplit(Node &split) {
  if (split.splitEntry)
    return;
  graph.trail.prepend(splits, split);
  graph.trail.set(split.splitEntry, splits);
  llvm::SmallVector<Term, 8> parts(Graph::eagerOperands(split.term));
  while (!parts.empty()) {
    Term part = parts.pop_back_val();
    if (graph.truthOf(graph.node(part)))
      continue;
    if (isComparison(part))
      probes.push_back(&graph.node(part));
    else if (part->is(Op::Not) ||
             (split.term->is(Op::Ite) && (part->is(Op::And) || part->is(Op::Or))))
      llvm::append_range(parts, part->operands);
  }
}

Node *Core::openConditionOf(const Node &split) {
  const bool isConnective = split.term->is(Op::And) || split.term->is(Op::Or);
  Node *open = nullptr;
  for (Term part : Graph::eagerOperands(split.term)) {
    Node &operand = graph.node(part);
    const std::optional<bool> truth = graph.truthOf(operand);
    if (isConnective && truth == split.term->is(Op::Or))
      return nullptr;
    open = truth || open ? open : &operand;
  }
  return open;
}

} // namespace geist::prover::fast
