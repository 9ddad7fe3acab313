// Builds random terms beside their values under one assignment, and checks that they agree.
#include "fixture.h"

#include "prover/traverse.h"

#include "llvm/ADT/StringExtras.h"

#include <random>

namespace geist::prover {
namespace {

/// Truth is 1 and falsehood 0.
struct Sample {
  Term term;
  Rational value;
};

Rational truth(bool value) { return value ? 1 : 0; }

Rational wholeQuotient(const Rational &dividend, const Rational &divisor) {
  return divisor > 0 ? (dividend / divisor).floor() : (dividend / divisor).ceil();
}

Rational remainder(const Rational &dividend, const Rational &divisor) {
  return dividend - divisor * wholeQuotient(dividend, divisor);
}

Rational bits(Op op, const Rational &left, const Rational &right) {
  const llvm::APInt one(1024, left.str(), 10);
  const llvm::APInt other(1024, right.str(), 10);
  const llvm::APInt result = op == Op::BitAnd  ? one & other
                             : op == Op::BitOr ? one | other
                                               : one ^ other;
  return *Rational::parse(llvm::toString(result, 10, true));
}

Rational evaluateNode(Term term, const std::vector<Rational> &operands) {
  Rational total = term->is(Op::Product) ? 1 : term->constant;
  switch (term->op) {
  case Op::True: return 1;
  case Op::Not: return 1 - operands[0];
  case Op::And: return *llvm::min_element(operands);
  case Op::Or: return *llvm::max_element(operands);
  case Op::Ite: return operands[operands[0] == 1 ? 1 : 2];
  case Op::Equal: return truth(operands[0] == operands[1]);
  case Op::LessEqual: return truth(operands[0] <= operands[1]);
  case Op::Less: return truth(operands[0] < operands[1]);
  case Op::Quotient:
    return term->isInt() ? wholeQuotient(operands[0], operands[1]) : operands[0] / operands[1];
  case Op::Modulo: return remainder(operands[0], operands[1]);
  case Op::ToReal: return operands[0];
  case Op::BitAnd:
  case Op::BitOr:
  case Op::BitXor: return bits(term->op, operands[0], operands[1]);
  default:
    for (size_t index = 0; index < operands.size(); ++index)
      total = term->is(Op::Sum) ? total + term->coefficients[index] * operands[index]
                                : total * operands[index];
    return total;
  }
}

class Meaning : public ProverFixture {
protected:
  void assignVariables() {
    variables.clear();
    for (const Term variable : {x, y, z})
      variables.push_back({variable, smallNumber()});
  }

  Sample arithmetic(int depth, bool isReal = false) {
    if (depth == 0 && isReal) {
      const Sample whole = arithmetic(below(2));
      const Rational factor = smallNumber() / (1 + below(4));
      return {terms.scale(factor, terms.toReal(whole.term)), factor * whole.value};
    }
    if (depth == 0) {
      const Rational value = below(8) == 0 ? largeNumber() : smallNumber();
      return below(2) == 0 ? variables[below(3)] : Sample{number(value), value};
    }
    const auto [left, u] = arithmetic(depth - 1, isReal);
    const auto [right, v] = arithmetic(below(depth), isReal);
    const int choice = below(isReal ? 5 : 8);
    if (choice == 0)
      return {terms.subtract(left, right), u - v};
    if (choice == 1)
      return {terms.multiply(left, right), u * v};
    if (choice == 2) {
      const Sample condition = formula(depth - 1);
      return {terms.ite(condition.term, left, right), condition.value == 1 ? u : v};
    }
    if (choice == 3 && !v.isZero())
      return {terms.quotient(left, right), isReal ? u / v : wholeQuotient(u, v)};
    if (choice == 5 && !v.isZero())
      return {terms.modulo(left, right), remainder(u, v)};
    const Op op = std::array{Op::BitAnd, Op::BitOr, Op::BitXor}[below(3)];
    if (choice >= 6)
      return {terms.bitwise(op, left, right), bits(op, u, v)};
    return {terms.add(left, right), u + v};
  }

  Sample comparison(int depth) {
    const bool isReal = below(4) == 0;
    const auto [left, u] = arithmetic(depth, isReal);
    const auto [right, v] = arithmetic(below(depth + 1), isReal);
    switch (below(3)) {
    case 0: return {terms.equal(left, right), truth(u == v)};
    case 1: return {terms.less(left, right), truth(u < v)};
    default: return {terms.lessEqual(left, right), truth(u <= v)};
    }
  }

  Sample formula(int depth) {
    if (depth == 0 || below(2) == 0)
      return comparison(depth);
    const auto [left, u] = formula(depth - 1);
    const auto [right, v] = formula(depth - 1);
    switch (below(5)) {
    case 0: return {terms.conjunction({left, right}), u * v};
    case 1: return {terms.implication(left, right), truth(u <= v)};
    case 2: return {terms.equal(left, right), truth(u == v)};
    case 3: return {terms.negation(left), 1 - u};
    default:
      const Sample condition = formula(0);
      return {terms.ite(condition.term, left, right), condition.value == 1 ? u : v};
    }
  }

  Rational evaluate(Term root) {
    std::map<Term, Rational> values;
    for (const Sample &variable : variables)
      values[variable.term] = variable.value;
    for (const Term term : subtermsOf(root)) {
      std::vector<Rational> operands;
      for (const Term operand : term->operands)
        operands.push_back(values[operand]);
      values.try_emplace(term, evaluateNode(term, operands));
    }
    return values[root];
  }

  Term trueFormula(int depth) {
    const Sample sample = formula(depth);
    return sample.value == 1 ? sample.term : terms.negation(sample.term);
  }

  int below(int limit) { return static_cast<int>(random() % limit); }
  Rational smallNumber() { return below(3) == 0 ? below(600) - 300 : below(13) - 4; }
  Rational largeNumber() {
    return Rational::powerOfTwo(31 + below(36)) * (below(3) - 1) - below(2);
  }

  std::mt19937 random{2024};
  std::vector<Sample> variables;
};

TEST_F(Meaning, FoldingPreservesIt) {
  for (int round = 0; round < 20000; ++round) {
    assignVariables();
    const Sample sample = round % 2 == 0 ? formula(3) : arithmetic(4);
    ASSERT_EQ(evaluate(sample.term).str(), sample.value.str()) << "round " << round;
    const Term closed = terms.substitute(
        sample.term, {x, y, z},
        {number(variables[0].value), number(variables[1].value), number(variables[2].value)});
    ASSERT_TRUE(closed->operands.empty()) << "round " << round;
    ASSERT_EQ(evaluate(closed).str(), sample.value.str()) << "round " << round;
  }
}

TEST_F(Meaning, NothingFalseIsProved) {
  for (int round = 0; round < 300; ++round) {
    path = nullptr;
    assignVariables();
    for (const Sample &variable : variables)
      assumeRange(variable.term, variable.value - below(2), variable.value + below(2));
    assume(trueFormula(2));
    const Verdict verdict = thorough(terms.negation(trueFormula(2)));
    ASSERT_NE(verdict, Verdict::Proved) << "round " << round;
    ASSERT_NE(verdict, Verdict::Broken) << prover.trouble();
  }
}

TEST_F(Meaning, KnownBitsDecideAnOperation) {
  for (int round = 0; round < 60; ++round) {
    path = nullptr;
    const Op op = std::array{Op::BitAnd, Op::BitOr, Op::BitXor}[round % 3];
    const Rational left = smallNumber() * smallNumber();
    const Rational right = smallNumber();
    assumeRange(x, left, left);
    assumeRange(y, right, right);
    ASSERT_TRUE(isProved(terms.equal(terms.bitwise(op, x, y), number(bits(op, left, right)))));
    ASSERT_TRUE(isUnproved(no)) << "round " << round;
  }
}

} // namespace
} // namespace geist::prover
