// Folds sums, products, quotients and remainders.
#include "prover/linear.h"
#include "prover/term_table.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::prover {
namespace {

/// A product of sums that would have more monomials is not multiplied out.
constexpr size_t maxMonomials = 32;

Term multiplyAtoms(TermTable &table, Term left, Term right) {
  llvm::SmallVector<Term, 8> factors;
  for (const Term atom : {left, right}) {
    if (atom->is(Op::Product) && atom->operands.size() <= maxFlattenedOperands)
      llvm::append_range(factors, atom->operands);
    else
      factors.push_back(atom);
  }
  llvm::sort(factors, isOlder);
  return table.node(Op::Product, left->sort, factors);
}

bool isMultiple(const Rational &value, const Rational &divisor) {
  return (value / divisor).isInteger();
}

/// Whether `term` is the operation `op` with a positive number as its divisor.
bool dividesByNumber(Term term, Op op) {
  return term != nullptr && term->is(op) && term->operands[1]->is(Op::Number) &&
         term->operands[1]->constant > 0;
}

/// An integer division by a positive number, with all that is exact taken out:
///   quotient = whole + rest / divisor,  remainder = unit * (rest % divisor) + offset.
struct Division {
  Division(const Linear &dividend, const Rational &by) : whole(dividend.sort), rest(dividend.sort) {
    for (const auto &[atom, coefficient] : dividend.summands) {
      if (isMultiple(coefficient, by))
        whole.add(coefficient / by, atom);
      else
        rest.add(coefficient, atom);
    }
    unit = rest.commonDivisor(by);
    divisor = by / unit;
    rest.scale(1 / unit);
    const Rational units = (dividend.constant / unit).floor();
    offset = dividend.constant - units * unit;
    // The residue nearest to zero, so that `(x - 1) % 2^32` keeps its small constant.
    whole.constant = (units / divisor - Rational(1) / 2).ceil();
    rest.constant = units - whole.constant * divisor;
  }

  /// Whether `0 <= rest < divisor` is plain to see.
  [[nodiscard]] bool restIsSmall() const {
    const Term atom = rest.soleAtom();
    return rest.summands.empty() ||
           (dividesByNumber(atom, Op::Modulo) && atom->operands[1]->constant <= divisor);
  }

  Term quotient(TermTable &table) const {
    Linear result = whole;
    if (!restIsSmall())
      result.add(1, onRest(table, Op::Quotient));
    return result.toTerm(table);
  }

  Term remainder(TermTable &table) const {
    Linear result(rest.sort);
    result.constant = offset;
    result.add(unit, restIsSmall() ? rest.toTerm(table) : onRest(table, Op::Modulo));
    return result.toTerm(table);
  }

  Term onRest(TermTable &table, Op op) const {
    return table.node(op, rest.sort, {rest.toTerm(table), table.number(rest.sort, divisor)});
  }

  Linear whole;
  Linear rest;
  Rational divisor;
  Rational unit;
  Rational offset;
};

/// `term` without the inner remainders that make no difference modulo `modulus`.
Linear congruentTo(Term term, const Rational &modulus) {
  const Linear original(term);
  Linear result(term->sort);
  result.constant = original.constant;
  for (const auto &[atom, coefficient] : original.summands) {
    const bool isRedundant =
        dividesByNumber(atom, Op::Modulo) && isMultiple(atom->operands[1]->constant, modulus);
    result.add(coefficient, isRedundant ? atom->operands[0] : atom);
  }
  return result;
}

bool isNonzeroNumber(Term term) { return term->is(Op::Number) && !term->constant.isZero(); }

} // namespace

Term Terms::add(Term left, Term right) {
  Linear sum(left);
  sum.add(1, right);
  return sum.toTerm(*tables);
}

Term Terms::subtract(Term left, Term right) {
  Linear difference(left);
  difference.add(-1, right);
  return difference.toTerm(*tables);
}

Term Terms::scale(const Rational &factor, Term operand) {
  Linear scaled(operand->sort);
  scaled.add(factor, operand);
  return scaled.toTerm(*tables);
}

Term Terms::multiply(Term left, Term right) {
  assert(left->sort == right->sort);
  if (left->is(Op::Number))
    return scale(left->constant, right);
  if (right->is(Op::Number))
    return scale(right->constant, left);
  const Linear first(left);
  const Linear second(right);
  if (first.summands.size() * second.summands.size() > maxMonomials)
    return tables->commutative(Op::Product, left->sort, left, right);

  Linear product(left->sort);
  product.add(first.constant, right);
  for (const auto &[atom, coefficient] : first.summands) {
    product.add(coefficient * second.constant, atom);
    for (const Linear::Summand &other : second.summands)
      product.add(coefficient * other.coefficient, multiplyAtoms(*tables, atom, other.atom));
  }
  return product.toTerm(*tables);
}

Term Terms::quotient(Term dividend, Term divisor) {
  assert(dividend->sort == divisor->sort);
  if (!isNonzeroNumber(divisor))
    return tables->node(Op::Quotient, dividend->sort, {dividend, divisor});
  Rational by = divisor->constant;
  if (dividend->isReal())
    return scale(1 / by, dividend);
  if (by < 0)
    return scale(-1, quotient(dividend, integer(-by)));
  if (dividesByNumber(dividend, Op::Quotient)) {
    by = by * dividend->operands[1]->constant;
    dividend = dividend->operands[0];
  }
  return Division(Linear(dividend), by).quotient(*tables);
}

Term Terms::modulo(Term dividend, Term divisor) {
  assert(dividend->isInt() && divisor->isInt());
  if (!isNonzeroNumber(divisor))
    return tables->node(Op::Modulo, intSort(), {dividend, divisor});
  const Rational by(abs(divisor->constant.numerator()));
  return Division(congruentTo(dividend, by), by).remainder(*tables);
}

Term Terms::toReal(Term operand) {
  assert(operand->isInt());
  const Linear integers(operand);
  Linear reals(realSort());
  reals.constant = integers.constant;
  for (const auto &[atom, coefficient] : integers.summands)
    reals.add(coefficient, tables->node(Op::ToReal, realSort(), atom));
  return reals.toTerm(*tables);
}

} // namespace geist::prover
