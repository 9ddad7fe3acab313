#pragma once

#include "engine/context.h"

namespace geist::engine {

/// Rewrites terms so that no fixpoint is left in them, and a model of the result is a model of the
/// original. An unknown inductive value becomes a choice among small ones. A list that is only
/// measured, indexed and updated becomes a length and a function, and may have any size.
class Concretizer {
public:
  /// The values in `spelledOut` become small ones in any case.
  Concretizer(Context &context, llvm::ArrayRef<Term> facts, llvm::ArrayRef<Term> spelledOut);

  /// Null if something is left whose meaning a model would make up.
  Term of(Term term);
  /// What the new symbols in the results so far must satisfy.
  [[nodiscard]] llvm::ArrayRef<Term> sideConditions() const { return conditions; }

private:
  struct Array {
    Term length;
    const prover::Symbol *element;
  };

  void learn(const ir::Type *type);
  [[nodiscard]] const ir::Inductive *inductiveOf(Sort sort) const;
  [[nodiscard]] bool isUnknownValue(Term term) const;
  [[nodiscard]] bool isOpaque(Term term) const;
  [[nodiscard]] bool calls(Term term, std::string_view name) const;
  Term smallValue(Sort sort, int size, unsigned nesting);
  Array arrayOf(Term list);

  Term rewrite(Term root);
  /// These take a term whose operands are rewritten, and give null where they have no rule.
  Term step(Term term);
  Term intoBranches(Term term, size_t place);
  Term byDefinition(Term call, const Meaning &meaning);
  Term asCall(Term application);
  Term onArray(Term term);

  Context &context;
  prover::Terms &terms;
  llvm::DenseSet<const void *> inductives;
  llvm::DenseMap<Term, Term> small;
  llvm::DenseMap<Term, Array> arrays;
  llvm::DenseMap<Term, Term> rewritten;
  std::vector<Term> conditions;
  unsigned depth = 0;
  unsigned steps = 0;
};

} // namespace geist::engine
