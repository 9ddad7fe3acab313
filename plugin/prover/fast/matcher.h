#pragma once

#include "prover/axiom_cache.h"
#include "prover/fast/graph.h"

#include <map>

namespace geist::prover::fast {

/// Finds the instances of rules whose triggers match a term of the graph, up to its equalities.
class Matcher {
public:
  Matcher(Terms &terms, Graph &graph, AxiomCache &axioms)
      : terms(terms), graph(graph), axioms(axioms) {}

  struct Instance {
    Term fact;
    size_t generation;
  };

  /// For an application that is new in the graph.
  void introduce(Node &application);
  /// Before the graph merges the two sides.
  void noteMerge(const Graph::Equation &equation);
  /// The instances of the next term that may have new ones. False if there is no such term.
  bool matchNext(llvm::SmallVectorImpl<Instance> &instances);
  void dropPending();

  /// Every instance made so far, in any scope. Each is true.
  [[nodiscard]] std::vector<Term> allInstances() const;
  /// Whether matching in an open scope was cut short, since terms begat terms without end.
  [[nodiscard]] bool wasCutShort() const { return cuts != 0; }
  void cutShort();
  /// The name of the rule with the most instances, and their number.
  [[nodiscard]] std::pair<std::string, unsigned> busiestRule() const;

private:
  struct SymbolInfo {
    const Link *applications = nullptr;
    llvm::SmallVector<const Rule *, 2> rules; ///< Those whose trigger it heads.
    bool isInner = false;                     ///< It stands below the head of a trigger.
    bool hasRules = false;
  };
  using Goals = llvm::SmallVector<std::pair<Term, Node *>, 6>;
  /// The merge for which a class's ancestors were last marked, and how many levels of them.
  using Visit = std::pair<uint64_t, unsigned>;

  SymbolInfo &infoOf(const Symbol &symbol);
  void learn(const Rule &rule);
  void markDirty(Node &application);
  void markAncestors(Node &member, unsigned levels);
  void matchAt(const Rule &rule, Node &application, llvm::SmallVectorImpl<Instance> &instances);
  void match(const Rule &rule, Goals goals, llvm::SmallVectorImpl<Instance> &instances);
  void instantiate(const Rule &rule, llvm::SmallVectorImpl<Instance> &instances);

  Terms &terms;
  Graph &graph;
  AxiomCache &axioms;
  std::deque<SymbolInfo> symbols; ///< By id.
  std::vector<Node *> dirty;
  std::vector<Visit> visits; ///< By the id of a root.
  uint64_t merges = 0;
  std::vector<Term> groundFacts;
  // Of the match under way.
  size_t headGeneration = 0;
  llvm::SmallVector<Node *, 6> bindings;

  std::map<std::pair<const Rule *, llvm::SmallVector<Term, 4>>, Term> made;
  unsigned deepestTrigger = 1;
  uint64_t cuts = 0;
};

} // namespace geist::prover::fast
