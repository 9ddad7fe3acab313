#pragma once

#include "prover/term.h"

#include "llvm/ADT/SmallVector.h"

namespace geist::prover {

class TermTable;

/// A linear combination that is being worked on. Its atoms are sorted by id, and no coefficient is
/// zero.
struct Linear {
  struct Summand {
    Term atom;
    Rational coefficient;
  };

  explicit Linear(Sort sort) : sort(sort) {}
  explicit Linear(Term term) : sort(term->sort) { add(1, term); }

  /// Adds `factor * term`.
  void add(const Rational &factor, Term term);
  void scale(const Rational &factor);
  /// The greatest common divisor of `start` and the coefficients, which are integers.
  [[nodiscard]] Rational commonDivisor(const Rational &start = 0) const;
  /// The atom, if the combination is just that.
  [[nodiscard]] Term soleAtom() const;
  Term toTerm(TermTable &table) const;

  Sort sort;
  llvm::SmallVector<Summand, 4> summands;
  Rational constant;

private:
  void addAtom(const Rational &coefficient, Term atom);
};

} // namespace geist::prover
