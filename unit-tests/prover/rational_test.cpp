#include "prover/rational.h"

#include <gtest/gtest.h>

#include <random>

namespace geist::prover {
namespace {

/// Near a power of two, where one representation gives way to the next.
Integer edgyInteger(std::mt19937 &random) {
  constexpr std::array exponents{0, 1, 30, 31, 32, 33, 62, 63, 64, 93, 94, 95, 126, 127, 128};
  Integer value(1);
  for (int bits = exponents[random() % exponents.size()]; bits > 0; --bits)
    value *= 2;
  value += static_cast<int64_t>(random() % 5) - 2;
  return random() % 2 == 0 ? value : -value;
}

void expectValue(const Rational &actual, const Integer &top, const Integer &bottom) {
  EXPECT_TRUE(actual.numerator() * bottom == top * actual.denominator()) << actual.str();
  const Rational expected(top, bottom);
  EXPECT_TRUE(actual == expected);
  EXPECT_EQ(actual.hash(), expected.hash());
}

TEST(Rationals, AgreeWithUnboundedIntegers) {
  std::mt19937 random(11);
  for (int round = 0; round < 3000 && !HasFailure(); ++round) {
    const Integer a = edgyInteger(random);
    const Integer c = edgyInteger(random);
    const Integer b = round % 2 == 0 ? Integer(1) : abs(edgyInteger(random)) + 1;
    const Integer d = round % 3 == 0 ? Integer(1) : abs(edgyInteger(random)) + 1;
    const Rational left(a, b);
    const Rational right(c, d);
    expectValue(left + right, a * d + c * b, b * d);
    expectValue(left - right, a * d - c * b, b * d);
    expectValue(left * right, a * c, b * d);
    if (c != 0)
      expectValue(left / right, a * d, b * c);
    expectValue(left.floor(), floorDiv(a, b), Integer(1));
    expectValue(left.ceil(), ceilDiv(a, b), Integer(1));
    EXPECT_EQ(left < right, a * d < c * b);
    EXPECT_EQ(left.isInteger(), a % b == 0);
    EXPECT_TRUE(Rational::parse(left.str()) == left);
  }
}

} // namespace
} // namespace geist::prover
