#pragma once

#include "prover/term.h"

#include <memory>

namespace geist::prover {

struct Linear;

/// Makes and owns sorts, symbols and terms. Terms fold as they are built: arithmetic is kept in a
/// linear normal form, and constructors meet their selectors and each other.
/// The operands of arithmetic and of comparisons have one sort.
class Terms {
public:
  Terms();
  ~Terms();
  Terms(const Terms &) = delete;
  Terms &operator=(const Terms &) = delete;

  [[nodiscard]] Sort boolSort() const;
  [[nodiscard]] Sort intSort() const;
  [[nodiscard]] Sort realSort() const;
  /// The same key, name and arguments give the same sort.
  Sort namedSort(const void *key, llvm::StringRef name, llvm::ArrayRef<Sort> arguments = {});

  // Each call makes a new symbol.
  const Symbol *function(std::string name, llvm::ArrayRef<Sort> parameters, Sort result);
  const Symbol *constructor(std::string name, llvm::ArrayRef<Sort> fields, Sort result,
                            bool isSole);
  Term fresh(std::string name, Sort sort);
  Term bound(std::string name, Sort sort);

  Term boolean(bool value);
  Term integer(const Rational &value);
  Term real(const Rational &value);
  Term apply(const Symbol *symbol, llvm::ArrayRef<Term> operands = {});

  Term negation(Term operand);
  Term conjunction(llvm::ArrayRef<Term> operands);
  Term disjunction(llvm::ArrayRef<Term> operands);
  Term implication(Term premise, Term conclusion);
  Term ite(Term condition, Term whenTrue, Term whenFalse);
  Term equal(Term left, Term right);
  Term distinct(Term left, Term right) { return negation(equal(left, right)); }
  Term lessEqual(Term left, Term right);
  Term less(Term left, Term right);

  Term add(Term left, Term right);
  Term subtract(Term left, Term right);
  Term scale(const Rational &factor, Term operand);
  Term multiply(Term left, Term right);
  Term quotient(Term dividend, Term divisor);
  Term modulo(Term dividend, Term divisor);
  Term toReal(Term operand);
  /// `op` is BitAnd, BitOr or BitXor.
  Term bitwise(Op op, Term left, Term right);

  /// `term` with each of `from` replaced by its partner in `to`, folded again.
  Term substitute(Term term, llvm::ArrayRef<Term> from, llvm::ArrayRef<Term> to);
  Term linear(const Linear &combination);
  // Two forms that folding would undo. The fast tier needs them as they stand.
  /// A sole constructor on the selectors of `value`.
  Term spelledOut(Term value, const Symbol &constructor);
  /// One side is a number, and the other an atom.
  Term unfoldedLessEqual(Term left, Term right);

  /// The operation of `term` on other operands, folded again.
  Term rebuild(Term term, llvm::ArrayRef<Term> operands);

private:
  struct Tables;
  std::unique_ptr<Tables> tables;
};

} // namespace geist::prover
