#pragma once

#include "prover/fast/trail.h"
#include "prover/terms.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/Allocator.h"

namespace geist::prover::fast {

/// The case splits that a fact may depend on, a bit for each depth. Too many bits only cost time.
using Reasons = uint64_t;

/// What is known of a term. Every field but `term` and the two flags goes through the trail.
struct Node {
  Term term;
  Node *root = nullptr; ///< Null while the term is not in the graph.
  Node *next = nullptr; ///< Around its class.
  size_t size = 1;
  Reasons reasons = 0; ///< Why it equals its root.
  const Link *parents = nullptr;
  const Node *congruentTo = nullptr; ///< Stands in for it.
  size_t generation = 0;             ///< How many instances of rules it took to make it.

  // Of numbers.
  Term normal = nullptr; ///< With every solved atom replaced.
  Reasons normalReasons = 0;
  Node *owner = nullptr;          ///< A node whose normal form is this term.
  const Link *mentions = nullptr; ///< The nodes whose normal form has this atom.
  const Link *watchers = nullptr; ///< The comparisons that bounds on this term may settle.
  Term watched = nullptr;         ///< Of a comparison: whose watcher it is.
  size_t variable = 0;            ///< In the simplex, if not 0.

  const Link *splitEntry = nullptr;
  bool isTouched = false;
  bool isDirty = false;
};

/// Congruence closure with constructors. A truth value is equality with `true` or `false`. A class
/// with a value in it (a truth value, a number or a constructor) has that as its root.
class Graph {
public:
  explicit Graph(Terms &terms);

  Node &node(Term term);
  [[nodiscard]] bool contains(Term term) const {
    return term->id < nodes.size() && nodes[term->id] && nodes[term->id]->root;
  }
  Node &operand(const Node &parent, size_t index) {
    return *nodes[parent.term->operands[index]->id];
  }
  /// The operands that count are in the graph already: all but the branches of a conditional.
  Node &add(Term term, size_t generation);
  static llvm::ArrayRef<Term> eagerOperands(Term term) {
    return term->is(Op::Ite) ? term->operands.take_front() : term->operands;
  }

  [[nodiscard]] std::optional<bool> truthOf(const Node &condition) const {
    return condition.root == trueNode || condition.root == falseNode
               ? std::optional(condition.root == trueNode)
               : std::nullopt;
  }
  /// Whether the two have values that cannot be equal.
  static bool clash(const Node &left, const Node &right);

  void equate(Node &left, Node &right, Reasons reasons);
  void assign(Node &condition, bool value, Reasons reasons) {
    equate(condition, value ? *trueNode : *falseNode, reasons);
  }
  void contradict(Reasons reasons);
  [[nodiscard]] bool isContradictory() const { return contradiction != 0; }
  [[nodiscard]] Reasons contradictionReasons() const { return whyContradictory; }

  struct Equation {
    Node *left;
    Node *right;
    Reasons reasons;
  };
  /// The next equation that joins two classes, with `left` in the one that will be absorbed.
  std::optional<Equation> nextEquation();
  void merge(const Equation &equation);

  /// Asks for another look at a node whose value or operands have changed.
  void touch(Node &changed);
  void touchParents(const Node &changed);
  Node *nextTouched();
  void dropPending();

  Trail trail;

private:
  void findCongruent(Node &application);
  size_t signatureOf(const Node &application);
  std::optional<Reasons> congruence(const Node &left, const Node &right);

  llvm::BumpPtrAllocator arena;
  std::vector<Node *> nodes;
  llvm::DenseMap<size_t, const Link **> signatures;
  std::vector<Equation> equations;
  std::vector<Node *> touched;
  Node *trueNode;
  Node *falseNode;
  uint64_t contradiction = 0;
  Reasons whyContradictory = 0;
};

template <class Visit> void forEachMember(Node &start, Visit visit) {
  Node *member = &start;
  do {
    visit(*member);
    member = member->next;
  } while (member != &start);
}

} // namespace geist::prover::fast
