#pragma once

#include "audit/findings.h"

#include "llvm/ADT/ArrayRef.h"

namespace geist::audit {

/// An entity of the whole program: those of all units, numbered one after another.
using Node = unsigned;

/// Which entities of different units must be one thing, because a contract that the units share
/// mentions them. Two files may use one name for two things as long as none does.
class Meanings {
public:
  Meanings(llvm::ArrayRef<Unit> units, Report &report);

  [[nodiscard]] Node node(const Unit &unit, unsigned entity) const {
    return starts[&unit - units.data()] + entity;
  }
  [[nodiscard]] const Unit &unitOf(Node node) const { return *owners[node]; }
  [[nodiscard]] const Entity &operator[](Node node) const {
    return unitOf(node).entities[node - this->node(unitOf(node), 0)];
  }

  /// The forms have equal texts, and belong to `reason`.
  void identify(const Unit &left, const Form &leftForm, const Unit &right, const Form &rightForm,
                Node reason);
  void identify(Node left, Node right);
  /// After the last `identify`: compares family instances, and checks that the fixpoints are well
  /// founded together.
  void finish();
  /// The one that stands for all that mean the same.
  Node find(Node node);
  /// Whether some file defines it.
  [[nodiscard]] bool isDefined(Node node) { return definitions[find(node)].has_value(); }

private:
  struct Pair {
    Node left;
    Node right;
    Node reason;
  };

  void addMentions(const Unit &left, const Form &leftForm, const Unit &right, const Form &rightForm,
                   Node reason);
  void drain();
  void merge(Pair pair);
  void differ(Pair pair, const char *problem);
  bool identifyInstances();
  void checkFixpoints();

  llvm::ArrayRef<Unit> units;
  Report &report;
  std::vector<Node> starts;
  std::vector<const Unit *> owners;
  std::vector<Node> parents;
  std::vector<std::optional<Node>> definitions; ///< Of a class: a member that has one.
  std::vector<Pair> pending;
  std::set<std::pair<Node, Node>> different;
};

} // namespace geist::audit
