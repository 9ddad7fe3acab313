#include "fixture.h"

#include "prover/traverse.h"

namespace geist::prover {
namespace {

TEST(Rational, ReadsAndPrintsLowestTerms) {
  EXPECT_EQ(Rational::parse("-6/4")->str(), "-3/2");
  EXPECT_EQ(Rational::parse("18446744073709551616"), Rational::powerOfTwo(64));
  EXPECT_EQ((-Rational::powerOfTwo(64)).str(), "-18446744073709551616");
  for (const char *text : {"", "-", "1/", "/2", "1/0", "1/-2", "1.5", "1/2/3"})
    EXPECT_FALSE(Rational::parse(text)) << text;
}

TEST(Rational, RoundsAndNarrows) {
  EXPECT_EQ((Rational(-7) / 2).floor(), -4);
  EXPECT_EQ((Rational(7) / -2).ceil(), -3);
  EXPECT_EQ((-Rational::powerOfTwo(63)).toInt64(), INT64_MIN);
  EXPECT_FALSE(Rational::powerOfTwo(63).toInt64());
  EXPECT_FALSE((Rational(1) / 2).toInt64());
}

using Folding = TermsFixture;

TEST_F(Folding, EqualNumbersAreOneTermHoweverTheyAreStored) {
  const Integer large = Rational::powerOfTwo(200).numerator();
  EXPECT_EQ(number(Rational(large - large - 5)), number(-5));
  EXPECT_NE(number(5), terms.real(5));
}

TEST_F(Folding, SumsAndProductsHaveANormalForm) {
  EXPECT_EQ(terms.subtract(terms.add(x, y), x), y);
  EXPECT_EQ(terms.multiply(terms.add(x, y), terms.subtract(x, y)),
            terms.subtract(terms.multiply(x, x), terms.multiply(y, y)));
  EXPECT_EQ(terms.multiply(terms.multiply(z, x), y), terms.multiply(x, terms.multiply(y, z)));
}

TEST_F(Folding, EquivalentComparisonsAreOneTerm) {
  EXPECT_EQ(terms.less(x, y), terms.lessEqual(plus(x, 1), y));
  EXPECT_EQ(terms.negation(terms.lessEqual(x, y)), terms.less(y, x));
  EXPECT_TRUE(terms.negation(terms.lessEqual(x, y))->is(Op::LessEqual));
  EXPECT_EQ(terms.lessEqual(terms.scale(2, x), number(5)), terms.less(x, number(3)));
  EXPECT_EQ(terms.equal(terms.scale(2, x), number(5)), no);
  EXPECT_EQ(terms.equal(terms.scale(-3, plus(y, 1)), terms.scale(-3, plus(x, 1))),
            terms.equal(x, y));
}

TEST_F(Folding, PlainEqualitiesKeepTheirSides) {
  EXPECT_EQ(terms.equal(y, x)->operands.vec(), (std::vector{x, y}));
  EXPECT_EQ(terms.equal(number(3), x)->operands.vec(), (std::vector{x, number(3)}));
  EXPECT_EQ(terms.equal(q, p)->operands.vec(), (std::vector{p, q}));
}

TEST_F(Folding, TruthValuesComeBackFromIntegers) {
  EXPECT_EQ(terms.equal(b, yes), b);
  EXPECT_EQ(terms.equal(no, b), terms.negation(b));
  for (const Term condition : {b, terms.less(x, y), terms.less(y, x), terms.distinct(p, q)}) {
    EXPECT_EQ(terms.distinct(terms.ite(condition, number(1), number(0)), number(0)), condition);
    EXPECT_EQ(terms.conjunction({condition, terms.negation(condition)}), no);
  }
}

TEST_F(Folding, ConstructorsMeetSelectorsAndEachOther) {
  EXPECT_EQ(terms.apply(consSymbol->selectors[1], cons(x, xs)), xs);
  EXPECT_TRUE(terms.apply(consSymbol->selectors[1], nil)->applies(Symbol::Kind::Selector));
  EXPECT_EQ(terms.equal(cons(x, nil), cons(y, cons(z, xs))), no);
  EXPECT_EQ(terms.equal(cons(x, xs), cons(y, xs)), terms.equal(x, y));
}

TEST_F(Folding, OnlyASoleConstructorReassemblesAValue) {
  EXPECT_EQ(pointer(addressOf(p), provenanceOf(p)), p);
  EXPECT_NE(pointer(addressOf(p), provenanceOf(q)), p);
  const auto &selectors = consSymbol->selectors;
  EXPECT_NE(cons(terms.apply(selectors[0], xs), terms.apply(selectors[1], xs)), xs);
}

TEST_F(Folding, DivisionTakesOutExactMultiples) {
  const Term four = number(4);
  EXPECT_EQ(terms.quotient(terms.scale(4, x), four), x);
  EXPECT_EQ(terms.modulo(plus(terms.scale(8, x), 7), four), number(3));
  EXPECT_EQ(terms.quotient(terms.add(terms.scale(4, x), y), four),
            terms.add(x, terms.quotient(y, four)));
  EXPECT_EQ(terms.modulo(plus(terms.modulo(plus(x, 1), four), 3), four), terms.modulo(x, four));
  EXPECT_TRUE(terms.quotient(number(0), number(0))->is(Op::Quotient));
}

TEST_F(Folding, MasksBecomeArithmetic) {
  EXPECT_EQ(bitAnd(x, number(255)), terms.modulo(x, number(256)));
  EXPECT_EQ(bitAnd(number(~7), x), terms.subtract(x, terms.modulo(x, number(8))));
  EXPECT_EQ(bitOr(terms.scale(2, x), number(1)), plus(terms.scale(2, x), 1));
  EXPECT_EQ(bitXor(x, number(-1)), plus(terms.scale(-1, x), -1));
  EXPECT_TRUE(bitAnd(x, number(0x55555555))->is(Op::BitAnd));
}

TEST_F(Folding, LongSumsAndConjunctionsTakeLinearSpace) {
  Term sum = x;
  Term all = b;
  for (int step = 0; step < 10000; ++step) {
    sum = terms.add(sum, integer());
    all = terms.conjunction({all, terms.less(sum, y)});
  }
  for (const Term term : subtermsOf(all))
    ASSERT_LE(term->operands.size(), 2 * maxFlattenedOperands + 2);
}

TEST_F(Folding, DeepTermsNeedNoStack) {
  Term first = xs;
  Term second = ys;
  for (int step = 0; step < 200000; ++step) {
    first = cons(x, first);
    second = cons(x, second);
  }
  EXPECT_EQ(terms.equal(first, second), terms.equal(xs, ys));
  EXPECT_EQ(terms.substitute(first, xs, ys), second);
}

TEST_F(Folding, SubstitutionIsSimultaneous) {
  EXPECT_EQ(terms.substitute(terms.less(x, y), {x, y}, {y, x}), terms.less(y, x));
}

} // namespace
} // namespace geist::prover
