#include "prover/fast/graph.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::prover::fast {
namespace {

bool isValue(Term term) {
  return term->is(Op::True) || term->is(Op::False) || term->is(Op::Number) ||
         term->applies(Symbol::Kind::Constructor);
}

/// Sums, inequalities and connectives have rules that do more than congruence would.
bool needsCongruence(Term term) {
  switch (term->op) {
  case Op::Apply: return !term->operands.empty();
  case Op::Equal:
  case Op::Product:
  case Op::Quotient:
  case Op::Modulo:
  case Op::ToReal: return true;
  default: return term->isBitwise();
  }
}

bool commutes(Term term) {
  return term->is(Op::Equal) || term->isBitwise() ||
         (term->is(Op::Product) && term->operands.size() == 2);
}

} // namespace

Graph::Graph(Terms &terms)
    : trueNode(&add(terms.boolean(true), 0)), falseNode(&add(terms.boolean(false), 0)) {}

Node &Graph::node(Term term) {
  if (term->id >= nodes.size())
    nodes.resize(2 * size_t{term->id} + 64);
  Node *&found = nodes[term->id];
  if (!found)
    found = new (arena.Allocate<Node>()) Node{term};
  return *found;
}

Node &Graph::add(Term term, size_t generation) {
  Node &added = node(term);
  trail.set(added.root, &added);
  added.next = &added;
  added.generation = term->is(Op::Number) ? 0 : generation;
  for (Term part : eagerOperands(term))
    trail.prepend(node(part).parents, added);
  findCongruent(added);
  touch(added);
  return added;
}

bool Graph::clash(const Node &left, const Node &right) {
  Term one = left.root->term;
  Term other = right.root->term;
  return one != other && isValue(one) && isValue(other) &&
         (!one->symbol || one->symbol != other->symbol);
}

void Graph::equate(Node &left, Node &right, Reasons reasons) {
  if (left.root != right.root)
    equations.push_back({&left, &right, reasons});
}

void Graph::contradict(Reasons reasons) {
  if (isContradictory())
    return;
  trail.set(contradiction, 1);
  whyContradictory = reasons;
}

std::optional<Graph::Equation> Graph::nextEquation() {
  while (!equations.empty()) {
    Equation equation = equations.back();
    equations.pop_back();
    const auto rank = [](const Node *member) {
      return std::pair(isValue(member->root->term), member->root->size);
    };
    if (equation.left->root == equation.right->root)
      continue;
    if (rank(equation.right) < rank(equation.left))
      std::swap(equation.left, equation.right);
    return equation;
  }
  return std::nullopt;
}

void Graph::merge(const Equation &equation) {
  Node &absorbed = *equation.left->root;
  Node &root = *equation.right->root;
  const Reasons reasons = equation.reasons | equation.left->reasons | equation.right->reasons;
  if (clash(absorbed, root))
    return contradict(reasons);
  if (isValue(absorbed.term))
    for (size_t i = 0; i < absorbed.term->operands.size(); ++i)
      equate(operand(absorbed, i), operand(root, i), reasons);
  forEachMember(absorbed, [&](Node &member) {
    trail.set(member.root, &root);
    if ((reasons & ~member.reasons) != 0)
      trail.set(member.reasons, member.reasons | reasons);
  });
  const bool isTruth = truthOf(root).has_value();
  forEachMember(absorbed, [&](Node &member) {
    if (isTruth)
      touch(member);
    for (const Link *parent = member.parents; parent; parent = parent->next) {
      findCongruent(*parent->node);
      touch(*parent->node);
    }
  });
  Node *after = root.next;
  trail.set(root.next, absorbed.next);
  trail.set(absorbed.next, after);
  trail.set(root.size, root.size + absorbed.size);
}

size_t Graph::signatureOf(const Node &application) {
  constexpr size_t mixer = 0x9E3779B97F4A7C15;
  Term term = application.term;
  size_t hash = term->symbol ? term->symbol->id + 32 : static_cast<size_t>(term->op);
  for (size_t i = 0; i < term->operands.size(); ++i) {
    const size_t id = operand(application, i).root->term->id;
    hash = commutes(term) ? hash + (id * mixer ^ id * mixer >> 29U) : (hash * mixer + id) * mixer;
  }
  return hash >> 1U; // The map keeps the largest keys for itself.
}

std::optional<Reasons> Graph::congruence(const Node &left, const Node &right) {
  const size_t count = left.term->operands.size();
  if (left.term->op != right.term->op || left.term->symbol != right.term->symbol ||
      count != right.term->operands.size())
    return std::nullopt;
  const bool isSwapped = commutes(left.term) && operand(left, 0).root != operand(right, 0).root;
  Reasons reasons = 0;
  for (size_t i = 0; i < count; ++i) {
    const Node &one = operand(left, i);
    const Node &other = operand(right, isSwapped ? 1 - i : i);
    if (one.root != other.root)
      return std::nullopt;
    reasons |= &one == &other ? 0 : one.reasons | other.reasons;
  }
  return reasons;
}

/// Entries are never taken out of the table: one that is out of date fails the comparison.
void Graph::findCongruent(Node &application) {
  if (application.congruentTo || !needsCongruence(application.term))
    return;
  const Link **&bucket = signatures[signatureOf(application)];
  if (!bucket)
    bucket = new (static_cast<void *>(arena.Allocate<const Link *>())) const Link *(nullptr);
  for (const Link *entry = *bucket; entry; entry = entry->next) {
    if (entry->node == &application || entry->node->congruentTo)
      continue;
    if (const std::optional<Reasons> reasons = congruence(application, *entry->node)) {
      trail.set(application.congruentTo, entry->node);
      return equate(application, *entry->node, *reasons);
    }
  }
  trail.prepend(*bucket, application);
}

void Graph::touch(Node &changed) {
  if (!changed.term->operands.empty() && !std::exchange(changed.isTouched, true))
    touched.push_back(&changed);
}

void Graph::touchParents(const Node &changed) {
  for (const Link *parent = changed.parents; parent; parent = parent->next)
    touch(*parent->node);
}

Node *Graph::nextTouched() {
  if (touched.empty())
    return nullptr;
  Node *next = touched.back();
  touched.pop_back();
  next->isTouched = false;
  return next;
}

void Graph::dropPending() {
  equations.clear();
  while (nextTouched())
    ;
}

} // namespace geist::prover::fast
