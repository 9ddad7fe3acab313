#include "prover/linear.h"

#include "prover/term_table.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::prover {

void Linear::add(const Rational &factor, Term term) {
  assert(term->sort == sort && (term->isReal() || (term->isInt() && factor.isInteger())));
  if (factor.isZero())
    return;
  const bool isSpread =
      term->is(Op::Number) || (term->is(Op::Sum) && term->operands.size() <= maxFlattenedOperands);
  if (!isSpread) {
    addAtom(factor, term);
    return;
  }
  constant = constant + factor * term->constant;
  for (const auto [atom, coefficient] : llvm::zip_equal(term->operands, term->coefficients))
    addAtom(factor * coefficient, atom);
}

void Linear::addAtom(const Rational &coefficient, Term atom) {
  auto *place = llvm::partition_point(
      summands, [&](const Summand &summand) { return isOlder(summand.atom, atom); });
  if (place == summands.end() || place->atom != atom) {
    summands.insert(place, {atom, coefficient});
    return;
  }
  place->coefficient = place->coefficient + coefficient;
  if (place->coefficient.isZero())
    summands.erase(place);
}

void Linear::scale(const Rational &factor) {
  assert(!factor.isZero());
  if (factor == 1)
    return;
  constant = constant * factor;
  for (Summand &summand : summands)
    summand.coefficient = summand.coefficient * factor;
}

Rational Linear::commonDivisor(const Rational &start) const {
  Rational divisor = start;
  for (const Summand &summand : summands)
    divisor = Rational::gcd(divisor, summand.coefficient);
  return divisor;
}

Term Linear::soleAtom() const {
  const bool isAtom = summands.size() == 1 && summands[0].coefficient == 1 && constant.isZero();
  return isAtom ? summands[0].atom : nullptr;
}

Term Linear::toTerm(TermTable &table) const {
  if (summands.empty())
    return table.number(sort, constant);
  if (const Term atom = soleAtom())
    return atom;
  llvm::SmallVector<Term, 8> operands;
  llvm::SmallVector<Rational, 8> coefficients;
  for (const Summand &summand : summands) {
    operands.push_back(summand.atom);
    coefficients.push_back(summand.coefficient);
  }
  return table.sum(sort, operands, coefficients, constant);
}

} // namespace geist::prover
