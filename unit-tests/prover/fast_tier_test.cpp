#include "fixture.h"

namespace geist::prover {
namespace {

/// Only a Thorough question reaches Z3, and these tests ask none.
class FastTier : public ProverFixture {
protected:
  FastTier() : ProverFixture(Settings::Solver::Auto) {}

  bool proves(Term goal) { return prover.prove(path, goal, Effort::Deep) == Verdict::Proved; }
  Term atMost(Term left, Term right) { return terms.lessEqual(left, right); }
  Term f(Term argument) { return terms.apply(function, argument); }

  const Symbol *function = integerFunction();
};

TEST_F(FastTier, CongruenceFollowsEqualities) {
  assume(terms.equal(x, y));
  EXPECT_TRUE(isEvident(terms.equal(f(f(x)), f(f(y)))));
  EXPECT_FALSE(proves(terms.equal(f(x), f(z))));
}

TEST_F(FastTier, ConstructorsAreInjectiveAndApart) {
  assume(terms.equal(xs, cons(x, ys)));
  assume(terms.equal(xs, cons(y, nil)));
  EXPECT_TRUE(isEvident(terms.conjunction({terms.equal(x, y), terms.equal(ys, nil)})));
  EXPECT_TRUE(isEvident(terms.distinct(xs, nil)));
  EXPECT_FALSE(proves(terms.equal(xs, ys)));
}

TEST_F(FastTier, APointerIsItsParts) {
  assume(terms.equal(addressOf(p), addressOf(q)));
  EXPECT_FALSE(proves(terms.equal(p, q)));
  assume(terms.equal(provenanceOf(p), provenanceOf(q)));
  EXPECT_TRUE(isEvident(terms.equal(p, q)));
}

TEST_F(FastTier, SolvedEquationsReachTheArgumentsOfFunctions) {
  assume(terms.equal(y, plus(x, 1)));
  assume(terms.equal(z, plus(y, -1)));
  EXPECT_TRUE(isEvident(terms.equal(f(z), f(x))));
  EXPECT_FALSE(proves(terms.equal(f(y), f(x))));
}

TEST_F(FastTier, InequalitiesCanForceAnEquality) {
  assume(atMost(x, y));
  assume(atMost(y, z));
  EXPECT_FALSE(proves(terms.equal(f(x), f(z))));
  assume(atMost(z, x));
  EXPECT_TRUE(proves(terms.equal(f(x), f(z))));
}

TEST_F(FastTier, ADisequalityTightensABound) {
  assume(atMost(number(0), x));
  assume(terms.distinct(x, number(0)));
  EXPECT_TRUE(isEvident(atMost(number(1), x)));
  EXPECT_FALSE(proves(atMost(number(2), x)));
}

TEST_F(FastTier, IntegersLeaveGapsAndRationalsDoNot) {
  Term share = terms.fresh("share", terms.realSort());
  assume(terms.less(terms.real(0), share));
  assume(terms.less(share, terms.real(1)));
  EXPECT_TRUE(isEvident(terms.less(terms.scale(Rational(1) / 2, share), share)));
  EXPECT_FALSE(proves(no));
  assumeRange(terms.add(terms.scale(3, x), terms.scale(5, y)), 1, 2);
  assumeRange(x, 0, 9);
  EXPECT_FALSE(proves(no));
  assumeRange(y, 0, 9);
  EXPECT_TRUE(proves(no));
}

TEST_F(FastTier, ArithmeticIsExactBeyondMachineWords) {
  const Rational huge = Rational::powerOfTwo(130);
  assumeRange(x, 0, huge);
  EXPECT_TRUE(isEvident(atMost(terms.scale(huge, x), number(huge * huge))));
  EXPECT_FALSE(proves(terms.less(terms.scale(huge, x), number(huge * huge))));
}

TEST_F(FastTier, DividesByNumbers) {
  assumeRange(x, 0, 11);
  EXPECT_TRUE(proves(atMost(terms.quotient(x, number(4)), number(2))));
  EXPECT_FALSE(proves(atMost(terms.quotient(x, number(4)), number(1))));
  EXPECT_TRUE(proves(atMost(terms.modulo(y, number(4)), number(3))));
}

TEST_F(FastTier, SplitsThatDoNotMatterAreNotMultiplied) {
  assume(terms.disjunction({terms.equal(x, number(1)), terms.equal(x, number(2))}));
  assume(terms.disjunction({terms.equal(f(x), number(5)), terms.equal(f(x), number(7))}));
  for (int count = 0; count < 100; ++count)
    assume(terms.disjunction(
        {terms.fresh("a", terms.boolSort()), terms.fresh("b", terms.boolSort())}));
  EXPECT_TRUE(proves(atMost(terms.add(x, f(x)), number(9))));
  EXPECT_FALSE(proves(atMost(terms.add(x, f(x)), number(8))));
}

TEST_F(FastTier, ASumOfChoicesNeedsNoSplit) {
  Term total = number(0);
  for (int count = 0; count < 200; ++count) {
    total = terms.add(total, terms.ite(terms.fresh("c", terms.boolSort()), number(1), number(0)));
    assumeRange(total, 0, 1000);
  }
  EXPECT_TRUE(isEvident(atMost(total, number(200))));
  EXPECT_FALSE(proves(atMost(total, number(199))));
}

TEST_F(FastTier, UnfoldsOnceAConstructorIsKnown) {
  const Symbol *length = terms.function("length", listSort, terms.intSort());
  define({i, rest}, terms.apply(length, cons(i, rest)), plus(terms.apply(length, rest), 1));
  assume(terms.equal(terms.apply(length, ys), number(4)));
  EXPECT_FALSE(proves(terms.equal(terms.apply(length, xs), number(5))));
  assume(terms.equal(xs, cons(x, ys)));
  EXPECT_TRUE(isEvident(terms.equal(terms.apply(length, xs), number(5))));
}

TEST_F(FastTier, ForgetsABranchThatItHasLeft) {
  const Path fork = path;
  assume(terms.equal(x, plus(y, 1)));
  assume(atMost(number(3), terms.add(y, z)));
  EXPECT_TRUE(isEvident(atMost(number(4), terms.add(x, z))));
  path = fork;
  EXPECT_FALSE(proves(atMost(number(4), terms.add(x, z))));
  EXPECT_FALSE(proves(terms.equal(x, plus(y, 1))));
}

class NoAxioms : public Theory {
  std::vector<Axiom> axiomsAbout(const Symbol & /*symbol*/) override { return {}; }
};

using Tiers = TermsFixture;

TEST_F(Tiers, Z3StartsOnlyForWhatTheFastTierCannotProve) {
  Session session;
  NoAxioms theory;
  Prover prover(session, terms, theory);
  const Path path = prover.assume(nullptr, terms.less(x, y));
  EXPECT_EQ(prover.prove(path, terms.lessEqual(x, y), Effort::Thorough), Verdict::Proved);
  Term square = terms.lessEqual(number(0), terms.multiply(x, x));
  EXPECT_EQ(prover.prove(path, square, Effort::Deep), Verdict::Unproved);
  EXPECT_FALSE(session.hasStartedZ3());
  EXPECT_EQ(prover.prove(path, square, Effort::Thorough), Verdict::Proved);
  EXPECT_TRUE(session.hasStartedZ3());
}

} // namespace
} // namespace geist::prover
