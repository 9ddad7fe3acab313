#include "prover/z3/hard_arithmetic.h"

namespace geist::prover::z3 {
namespace {

Expr constant(const Rational &value, Expr model) { return model.builder->numberLike(value, model); }

} // namespace

bool isHard(Term term) {
  if (term->is(Op::Quotient) || term->is(Op::Modulo))
    return !term->operands[1]->is(Op::Number) || term->operands[1]->constant.isZero();
  return term->is(Op::Product) || term->isBitwise();
}

Expr hasMagnitude(Expr value, unsigned width) {
  const Rational limit = Rational::powerOfTwo(width);
  return constant(-limit, value) <= value && value < constant(limit, value);
}

Expr HardArithmetic::standIn(Op op, bool isInt, Expr left, Expr right) {
  const auto [entry, isNew] = functions.try_emplace({op, isInt});
  if (isNew) {
    const Type type = numberType(isInt);
    entry->second = builder.function("operation", {type, type}, type);
  }
  return builder.apply(entry->second, {left, right});
}

Expr HardArithmetic::abstract(Term term, llvm::ArrayRef<Expr> operands, std::vector<Expr> &lemmas) {
  if (term->is(Op::Product)) {
    Expr result = operands[0];
    for (const Expr factor : operands.drop_front())
      result = product(term->isInt(), result, factor, lemmas);
    return result;
  }
  if (term->isBitwise())
    describeBits(term->op, operands[0], operands[1], lemmas);
  else
    describeDivision(term->isInt(), operands[0], operands[1], lemmas);
  return standIn(term->op, term->isInt(), operands[0], operands[1]);
}

Expr HardArithmetic::product(bool isInt, Expr left, Expr right, std::vector<Expr> &lemmas) {
  const Expr result = standIn(Op::Product, isInt, left, right);
  const Expr zero = constant(0, result);
  lemmas.push_back(equal(result, standIn(Op::Product, isInt, right, left)));
  lemmas.push_back(implies(zero <= left && zero <= right, zero <= result));
  lemmas.push_back(implies(zero < left && zero < right, zero < result));
  return result;
}

void HardArithmetic::describeDivision(bool isInt, Expr dividend, Expr divisor,
                                      std::vector<Expr> &lemmas) {
  const Expr quotient = standIn(Op::Quotient, isInt, dividend, divisor);
  const Expr zero = constant(0, quotient);
  if (!isInt) {
    lemmas.push_back(implies(zero < dividend && zero < divisor, zero < quotient));
    return;
  }
  const Expr remainder = standIn(Op::Modulo, isInt, dividend, divisor);
  const Expr isNatural = zero <= dividend;
  lemmas.push_back(implies(zero < divisor, zero <= remainder && remainder < divisor));
  lemmas.push_back(implies(divisor < zero, zero <= remainder && remainder < -divisor));
  lemmas.push_back(implies(isNatural && zero < divisor,
                           zero <= quotient && quotient <= dividend && remainder <= dividend));
  lemmas.push_back(
      implies(isNatural && dividend < divisor, quotient <= zero && dividend <= remainder));
}

/// All three operations are described through `left & right`.
void HardArithmetic::describeBits(Op op, Expr left, Expr right, std::vector<Expr> &lemmas) {
  const Expr both = standIn(Op::BitAnd, true, left, right);
  const Expr either = left + right - both;
  const Expr zero = constant(0, both);
  const Expr result = standIn(op, true, left, right);
  if (op != Op::BitAnd)
    lemmas.push_back(equal(result, op == Op::BitOr ? either : either - both));
  lemmas.push_back(equal(result, standIn(op, true, right, left)));
  if (op == Op::BitXor) {
    lemmas.push_back(equal(equal(result, left), equal(right, zero)));
    lemmas.push_back(equal(equal(result, right), equal(left, zero)));
  }
  for (const Expr operand : {left, right}) {
    lemmas.push_back(implies(zero <= operand, zero <= both && both <= operand));
    lemmas.push_back(implies(operand < zero, operand <= either && either < zero));
  }
  // No result needs more bits than its operands, in a signed type or in an unsigned one.
  for (const unsigned width : integerWidths)
    for (const unsigned bits : {width - 1, width})
      lemmas.push_back(implies(hasMagnitude(left, bits) && hasMagnitude(right, bits),
                               op == Op::BitAnd
                                   ? hasMagnitude(result, bits) && hasMagnitude(either, bits)
                                   : hasMagnitude(result, bits)));
}

Expr HardArithmetic::definition(Op op, bool isInt, llvm::ArrayRef<Expr> operands) {
  if (op == Op::Product) {
    Expr value = operands[0];
    for (const Expr factor : operands.drop_front())
      value = standIn(op, isInt, value, factor);
    return equal(value, builder.make(Variadic::Multiply, operands));
  }
  const Expr dividend = operands[0];
  const Expr divisor = operands[1];
  Expr restored = divisor * standIn(Op::Quotient, isInt, dividend, divisor);
  // The lemmas give the range of the remainder.
  if (isInt)
    restored = restored + standIn(Op::Modulo, isInt, dividend, divisor);
  return equal(divisor, constant(0, divisor)) || equal(dividend, restored);
}

std::vector<Expr> HardArithmetic::quantifiedDefinitions() {
  std::vector<Expr> definitions;
  for (const bool isInt : {true, false}) {
    const Expr left = builder.apply(builder.function("left", {}, numberType(isInt)));
    const Expr right = builder.apply(builder.function("right", {}, numberType(isInt)));
    for (const Op op : {Op::Product, Op::Quotient}) {
      const Expr value = standIn(op, isInt, left, right);
      definitions.push_back(
          builder.forall({left, right}, value, definition(op, isInt, {left, right}), 1));
    }
  }
  return definitions;
}

} // namespace geist::prover::z3
