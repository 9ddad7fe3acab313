#include "fixture.h"

namespace geist::prover {
namespace {

class Bits : public ProverFixture {
protected:
  void assumeUnsigned(unsigned width) {
    for (const Term variable : {x, y, z})
      assumeRange(variable, 0, Rational::powerOfTwo(width) - 1);
  }
};

TEST_F(Bits, RangesAreEvident) {
  assumeUnsigned(32);
  EXPECT_TRUE(isEvident(terms.lessEqual(bitAnd(x, y), x)));
  EXPECT_TRUE(isEvident(terms.lessEqual(x, bitOr(x, y))));
  EXPECT_TRUE(isEvident(terms.lessEqual(bitXor(x, y), number(UINT32_MAX))));
  EXPECT_TRUE(isEvident(terms.lessEqual(number(0), bitXor(x, y))));
  EXPECT_TRUE(isUnproved(terms.less(bitXor(x, y), number(UINT32_MAX))));
}

TEST_F(Bits, IdentitiesHoldAtEachWidth) {
  for (const unsigned width : {8, 16, 32, 64}) {
    path = nullptr;
    assumeUnsigned(width);
    EXPECT_TRUE(isProved(terms.equal(bitXor(bitXor(x, y), y), x))) << width;
    EXPECT_TRUE(isProved(terms.equal(bitAnd(x, bitOr(y, z)), bitOr(bitAnd(x, y), bitAnd(x, z)))))
        << width;
    EXPECT_TRUE(isUnproved(terms.equal(bitAnd(bitOr(x, y), y), x))) << width;
  }
}

TEST_F(Bits, OperandsMayBeNegative) {
  assumeRange(x, INT32_MIN, INT32_MAX);
  assumeRange(y, INT32_MIN, INT32_MAX);
  EXPECT_TRUE(isProved(terms.equal(bitXor(bitXor(x, y), y), x)));
  EXPECT_TRUE(isProved(terms.equal(bitAnd(x, bitXor(x, number(-1))), number(0))));
  EXPECT_TRUE(isUnproved(terms.lessEqual(bitAnd(x, y), x)));
}

TEST_F(Bits, KnownOperandsGiveTheResult) {
  const Symbol *f = integerFunction();
  assume(terms.equal(x, number(12)));
  assume(terms.equal(y, number(10)));
  EXPECT_TRUE(isProved(terms.equal(terms.apply(f, bitAnd(x, y)), terms.apply(f, number(8)))));
}

TEST_F(Bits, ShiftsAndMasksMixWithThem) {
  assumeUnsigned(8);
  const Term packed = bitOr(terms.scale(256, x), y);
  EXPECT_TRUE(isProved(terms.equal(terms.quotient(packed, number(256)), x)));
  EXPECT_TRUE(isProved(terms.equal(bitAnd(packed, number(255)), y)));
  EXPECT_TRUE(isUnproved(terms.equal(bitAnd(packed, number(127)), y)));
}

TEST_F(Bits, MasksAreExact) {
  assumeUnsigned(32);
  EXPECT_TRUE(isProved(terms.equal(bitAnd(bitOr(x, number(4)), number(4)), number(4))));
  EXPECT_TRUE(isProved(terms.equal(bitXor(bitXor(x, number(0x30)), number(0x30)), x)));
  EXPECT_TRUE(isProved(terms.equal(bitAnd(bitAnd(x, number(0xf0f0)), number(0x0f0f)), number(0))));
  EXPECT_TRUE(isUnproved(terms.equal(bitAnd(bitOr(x, number(4)), number(6)), number(4))));
}

TEST_F(Bits, HighBitsAreNotForgotten) {
  assume(terms.equal(x, number(Rational::powerOfTwo(100))));
  assume(terms.equal(y, x));
  EXPECT_FALSE(isProved(terms.equal(bitAnd(x, y), number(0))));
}

TEST_F(Bits, LeaveUnrelatedQuestionsAlone) {
  assumeUnsigned(32);
  Term hash = x;
  for (int step = 0; step < 20; ++step) {
    const Term word = integer();
    assumeRange(word, 0, UINT32_MAX);
    hash = bitXor(hash, word);
    assume(terms.distinct(hash, y));
  }
  for (int step = 0; step < 20; ++step)
    EXPECT_FALSE(isEvident(terms.less(z, number(step))));
  EXPECT_TRUE(isEvident(terms.less(z, number(Rational::powerOfTwo(33)))));
  EXPECT_TRUE(isUnproved(terms.less(z, number(5))));
}

class Nonlinear : public ProverFixture {
protected:
  Term cube(Term term) { return terms.multiply(term, terms.multiply(term, term)); }
};

TEST_F(Nonlinear, ProductsOfBoundedFactorsAreBounded) {
  assumeRange(x, -1000, 1000);
  assumeRange(y, 0, 1000);
  EXPECT_TRUE(isProved(terms.lessEqual(terms.multiply(x, y), number(1000000))));
  EXPECT_TRUE(isProved(terms.lessEqual(number(0), terms.multiply(x, x))));
  EXPECT_TRUE(isUnproved(terms.less(terms.multiply(x, y), number(1000000))));
}

TEST_F(Nonlinear, AnIndexStaysInItsMatrix) {
  const Term rows = integer();
  assumeRange(x, 0, INT32_MAX);
  assumeRange(y, 0, INT32_MAX);
  assume(terms.less(x, rows));
  assume(terms.less(y, z));
  const Term index = terms.add(terms.multiply(x, z), y);
  EXPECT_TRUE(isEvident(terms.lessEqual(number(0), index)));
  EXPECT_TRUE(isProved(terms.less(index, terms.multiply(rows, z))));
  EXPECT_FALSE(isProved(terms.less(plus(index, 1), terms.multiply(rows, z))));
}

TEST_F(Nonlinear, AnOverflowTestByDivisionWorks) {
  assumeRange(x, 1, INT32_MAX);
  assumeRange(y, 0, INT32_MAX);
  assume(terms.lessEqual(y, terms.quotient(number(INT32_MAX), x)));
  EXPECT_TRUE(isProved(terms.lessEqual(terms.multiply(x, y), number(INT32_MAX))));
  EXPECT_FALSE(isProved(terms.less(terms.multiply(x, y), number(INT32_MAX))));
}

TEST_F(Nonlinear, DivisionMeansNothingForZero) {
  const Term restored = terms.add(terms.multiply(terms.quotient(x, y), y), terms.modulo(x, y));
  EXPECT_TRUE(isUnproved(terms.equal(restored, x)));
  EXPECT_TRUE(isUnproved(terms.equal(terms.modulo(x, number(0)), x)));
  assume(terms.less(number(0), y));
  EXPECT_TRUE(isEvident(terms.less(terms.modulo(x, y), y)));
  EXPECT_TRUE(isProved(terms.equal(restored, x)));
}

TEST_F(Nonlinear, ARingIndexWrapsOnce) {
  assumeRange(x, 0, INT32_MAX);
  assume(terms.less(x, y));
  const Term next = plus(x, 1);
  EXPECT_TRUE(isProved(
      terms.equal(terms.modulo(next, y), terms.ite(terms.equal(next, y), number(0), next))));
}

TEST_F(Nonlinear, FractionsMultiply) {
  const Term first = terms.fresh("f", terms.realSort());
  const Term second = terms.fresh("g", terms.realSort());
  assume(terms.less(terms.real(0), first));
  assume(terms.less(terms.real(0), second));
  assume(terms.less(second, terms.real(1)));
  EXPECT_TRUE(isEvident(terms.less(terms.real(0), terms.multiply(first, second))));
  EXPECT_TRUE(isProved(terms.less(terms.multiply(first, second), first)));
  EXPECT_TRUE(isProved(terms.equal(terms.multiply(terms.quotient(first, second), second), first)));
}

TEST_F(Nonlinear, RepeatedSquaringEnds) {
  assumeRange(x, 2, 1000);
  Term power = x;
  for (int step = 0; step < 100; ++step)
    power = plus(terms.multiply(power, power), step % 2);
  EXPECT_FALSE(isProved(terms.less(power, y)));
}

TEST_F(Nonlinear, HopelessQuestionsEnd) {
  const Term cubes = terms.add(cube(x), cube(y));
  EXPECT_FALSE(isProved(terms.distinct(terms.add(cubes, cube(z)), number(33))));
  for (const Term variable : {x, y, z})
    assume(terms.less(number(0), variable));
  EXPECT_FALSE(isEvident(terms.distinct(cubes, cube(z))));
  EXPECT_FALSE(isProved(terms.distinct(cubes, cube(z))));
  EXPECT_FALSE(
      isProved(terms.distinct(terms.multiply(x, x), terms.scale(2, terms.multiply(y, y)))));
  EXPECT_TRUE(isEvident(terms.less(number(1), terms.add(x, y))));
}

} // namespace
} // namespace geist::prover
