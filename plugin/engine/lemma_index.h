#pragma once

#include "ir/program.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseMap.h"

namespace geist::engine {

/// The program's `lemma_auto`s, sorted by when they apply.
class LemmaIndex {
public:
  explicit LemmaIndex(const ir::Program &program);

  /// A lemma without chunks. It matters only once `anchor`, a part of its trigger that fixes every
  /// type parameter, has been met.
  struct Fact {
    const ir::Function *lemma;
    const ir::Expr *anchor;
  };
  /// A lemma that gives back the one chunk that it takes, and says something about it.
  struct Invariant {
    const ir::Function *lemma;
    const ir::Instance *chunk;
    std::vector<const ir::Assertion *> facts;
  };

  [[nodiscard]] llvm::ArrayRef<Fact> factsAbout(const ir::PureFunction &function) const;
  [[nodiscard]] llvm::ArrayRef<Invariant> invariantsOf(const ir::Predicate &predicate) const;
  /// The lemmas that turn chunks into others.
  [[nodiscard]] llvm::ArrayRef<const ir::Function *> conversions() const { return converters; }
  [[nodiscard]] bool hasCommonFacts() const { return anyCommonFact; }

private:
  void addFact(const ir::Function &lemma);
  bool addInvariant(const ir::Function &lemma);

  llvm::DenseMap<const ir::PureFunction *, std::vector<Fact>> facts;
  llvm::DenseMap<const ir::Predicate *, std::vector<Invariant>> invariants;
  std::vector<const ir::Function *> converters;
  bool anyCommonFact = false;
};

/// Whether it is one of the lemmas of facts.gh, which serve only where a proof would otherwise
/// fail.
inline bool isCommonFact(const ir::Function &lemma) {
  return lemma.isLibrary && lemma.name.starts_with("fact_");
}

/// The parts of a conjunction, or else the assertion itself.
std::vector<const ir::Assertion *> conjunctsOf(const ir::Assertion &assertion);

/// The variable, if the expression does nothing but read one from the store.
const ir::Variable *plainVariable(const ir::Expr *expression);

} // namespace geist::engine
