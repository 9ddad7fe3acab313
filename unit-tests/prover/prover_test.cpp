#include "fixture.h"

#include <random>

namespace geist::prover {
namespace {

using Paths = ProverFixture;

TEST_F(Paths, LiteralGoalsNeedNoSearch) {
  assume(terms.conjunction({b, terms.less(x, y)}));
  EXPECT_TRUE(isEvident(yes));
  EXPECT_TRUE(isEvident(terms.less(x, y)));
  assume(no);
  EXPECT_TRUE(isEvident(terms.equal(p, q)));
  EXPECT_TRUE(timesAsked.empty());
}

TEST_F(Paths, AGoalIsNotKeptAsAFact) {
  assume(terms.less(x, y));
  EXPECT_TRUE(isUnproved(terms.less(x, z)));
  EXPECT_TRUE(isUnproved(terms.lessEqual(z, x)));
  EXPECT_TRUE(isUnproved(terms.lessEqual(y, x)));
  EXPECT_TRUE(isEvident(terms.lessEqual(x, y)));
}

TEST_F(Paths, QuestionsComeInAnyOrder) {
  std::mt19937 random(7);
  std::vector<std::pair<Path, int64_t>> lowerBounds{{nullptr, -1000}};
  for (int round = 0; round < 3000; ++round) {
    const size_t parent = round % 50 == 0 ? random() % lowerBounds.size() : lowerBounds.size() - 1;
    const auto [earlier, known] = lowerBounds[parent];
    const int64_t bound = std::max<int64_t>(known, 0) + static_cast<int64_t>(random() % 5) - 2;
    lowerBounds.emplace_back(prover.assume(earlier, terms.lessEqual(number(bound), x)),
                             std::max(known, bound));
    if (round % 10 != 9)
      continue;
    const auto [asked, best] = lowerBounds[1 + random() % (lowerBounds.size() - 1)];
    path = asked;
    ASSERT_TRUE(isEvident(terms.lessEqual(number(best - 7), x)));
    ASSERT_TRUE(isUnproved(terms.less(number(best), x)));
  }
}

TEST_F(Paths, ManySmallQuestions) {
  std::vector<Term> pointers{p};
  for (int step = 0; step < 40; ++step) {
    const Term next = terms.fresh("next", pointerSort);
    const Term size = integer();
    assumeRange(size, 0, INT32_MAX);
    assumeRange(addressOf(next), 1, Rational::powerOfTwo(64) - 1);
    assume(terms.distinct(next, pointers.back()));
    for (const Term earlier : pointers) {
      ASSERT_FALSE(isEvident(terms.equal(next, earlier)));
      ASSERT_FALSE(isEvident(terms.less(size, addressOf(earlier))));
    }
    ASSERT_TRUE(isEvident(terms.less(number(0), terms.add(size, addressOf(next)))));
    pointers.push_back(next);
  }
}

TEST_F(Paths, DeepTermsNeedNoStack) {
  const Symbol *f = integerFunction();
  Term first = x;
  Term second = y;
  for (int step = 0; step < 20000; ++step) {
    first = terms.apply(f, first);
    second = terms.apply(f, second);
  }
  assume(terms.equal(x, y));
  EXPECT_TRUE(isProved(terms.equal(first, second)));
}

TEST_F(Paths, LongPathsNeedNoStack) {
  Term last = p;
  for (int step = 0; step < 10000; ++step) {
    const Term next = terms.fresh("next", pointerSort);
    assume(terms.equal(last, next));
    last = next;
  }
  EXPECT_TRUE(isEvident(terms.equal(p, last)));
  path = nullptr;
  EXPECT_TRUE(isUnproved(terms.equal(p, last)));
}

TEST_F(Paths, ALongSumIsBounded) {
  Term sum = number(0);
  for (int step = 0; step < 1000; ++step) {
    const Term summand = integer();
    assumeRange(summand, 0, 1);
    sum = terms.add(sum, summand);
  }
  EXPECT_TRUE(isProved(terms.lessEqual(sum, number(1000))));
  EXPECT_FALSE(isProved(terms.lessEqual(sum, number(999))));
}

TEST_F(Paths, UnsignedArithmeticWraps) {
  const Rational modulus = Rational::powerOfTwo(64);
  const auto wrap = [&](Term term) { return terms.modulo(term, number(modulus)); };
  for (const Term variable : {x, y, z})
    assumeRange(variable, 0, modulus - 1);
  assume(terms.equal(z, wrap(terms.add(x, y))));
  EXPECT_TRUE(isProved(terms.equal(wrap(terms.subtract(z, y)), x)));
  EXPECT_TRUE(isUnproved(terms.equal(z, terms.add(x, y))));
  assume(terms.lessEqual(x, z));
  EXPECT_TRUE(isProved(terms.equal(z, terms.add(x, y))));
}

TEST_F(Paths, AnErrorInZ3IsReportedAndSurvived) {
  const Symbol *isValid = terms.function("isValid", pointerSort, terms.boolSort());
  EXPECT_EQ(quick(terms.apply(isValid, xs)), Verdict::Broken);
  EXPECT_NE(prover.trouble().find("Z3 failed"), std::string::npos);
  assume(terms.less(x, y));
  EXPECT_TRUE(isEvident(terms.lessEqual(x, y)));
}

using Constructors = ProverFixture;

TEST_F(Constructors, AreInjectiveAndApart) {
  assume(terms.equal(xs, cons(x, ys)));
  assume(terms.equal(xs, cons(y, nil)));
  EXPECT_TRUE(isEvident(terms.conjunction({terms.equal(x, y), terms.equal(ys, nil)})));
  EXPECT_TRUE(isEvident(terms.distinct(xs, nil)));
  EXPECT_TRUE(
      isEvident(terms.distinct(xs, terms.apply(terms.constructor("late", {}, listSort, false)))));
  EXPECT_TRUE(isUnproved(no));
}

TEST_F(Constructors, DoNotCoverTheirSort) {
  assume(terms.distinct(xs, nil));
  const auto &selectors = consSymbol->selectors;
  EXPECT_TRUE(isUnproved(
      terms.equal(xs, cons(terms.apply(selectors[0], xs), terms.apply(selectors[1], xs)))));
}

TEST_F(Constructors, APointerIsItsAddressAndProvenance) {
  assume(terms.equal(addressOf(p), addressOf(q)));
  EXPECT_TRUE(isUnproved(terms.equal(p, q)));
  EXPECT_TRUE(isEvident(terms.distinct(q, pointer(plus(addressOf(p), 4), provenanceOf(p)))));
  assume(terms.equal(provenanceOf(p), provenanceOf(q)));
  EXPECT_TRUE(isEvident(terms.equal(p, q)));
}

class Axioms : public ProverFixture {
protected:
  Axioms() {
    axioms[lengthSymbol].push_back({"length", {}, nullptr, terms.equal(length(nil), number(0))});
    define({i, rest}, length(cons(i, rest)), plus(length(rest), 1));
    addAxiom({rest}, length(rest), terms.lessEqual(number(0), length(rest)));
  }
  Term length(Term list) { return terms.apply(lengthSymbol, list); }

  const Symbol *lengthSymbol = terms.function("length", listSort, terms.intSort());
  const Symbol *f = integerFunction();
};

TEST_F(Axioms, UnfoldOnConstructorsOnly) {
  assume(terms.equal(xs, cons(x, ys)));
  EXPECT_TRUE(isEvident(terms.less(number(0), length(xs))));
  EXPECT_TRUE(isUnproved(terms.less(number(1), length(xs))));
}

TEST_F(Axioms, UnfoldALongList) {
  Term list = nil;
  for (int element = 0; element < 100; ++element)
    list = cons(number(element), list);
  EXPECT_TRUE(isProved(terms.equal(length(list), number(100))));
  EXPECT_TRUE(isUnproved(terms.equal(length(list), number(101))));
}

TEST_F(Axioms, ComeBackAfterTheirScopeIsLeft) {
  for (const Term list : {xs, ys, xs}) {
    path = nullptr;
    assume(terms.equal(x, length(cons(integer(), list))));
    EXPECT_TRUE(isEvident(terms.less(number(0), x)));
  }
}

TEST_F(Axioms, BringInTheSymbolsAndConstructorsThatTheyMention) {
  const Symbol *single = terms.function("single", terms.intSort(), listSort);
  define({i}, terms.apply(single, i), cons(i, nil));
  define({i}, terms.apply(f, i), length(terms.apply(single, i)));
  EXPECT_TRUE(isEvident(terms.equal(terms.apply(f, x), number(1))));
  EXPECT_TRUE(isEvident(terms.distinct(terms.apply(single, x), nil)));
}

TEST_F(Axioms, ManySmallQuestions) {
  std::vector<Term> lists{xs};
  for (int step = 0; step < 30; ++step) {
    const Term next = terms.fresh("next", listSort);
    const Term head = integer();
    assumeRange(head, INT32_MIN, INT32_MAX);
    assume(terms.equal(lists.back(), cons(head, next)));
    for (const Term earlier : lists) {
      ASSERT_FALSE(isEvident(terms.equal(next, earlier)));
      ASSERT_FALSE(isEvident(terms.equal(head, length(earlier))));
    }
    ASSERT_TRUE(isProved(terms.less(number(step), length(xs))));
    lists.push_back(next);
  }
}

TEST_F(Axioms, ATriggerMayHaveAnOffset) {
  define({i}, terms.apply(f, plus(i, 1)), plus(terms.apply(f, i), 2));
  EXPECT_TRUE(isProved(terms.equal(terms.apply(f, number(3)), plus(terms.apply(f, number(1)), 4))));
  EXPECT_TRUE(isUnproved(terms.equal(terms.apply(f, number(3)), terms.apply(f, number(1)))));
}

TEST_F(Axioms, AScaledTriggerMatchesOnlyMultiples) {
  define({i}, terms.apply(f, terms.scale(2, i)), i);
  EXPECT_TRUE(isProved(terms.equal(terms.apply(f, number(6)), number(3))));
  EXPECT_TRUE(isUnproved(terms.equal(terms.apply(f, number(7)), number(3))));
}

TEST_F(Axioms, ATriggerMayComputeFromItsOtherOperands) {
  const Symbol *g = integerFunction(2);
  define({i}, terms.apply(g, {i, terms.ite(terms.less(i, number(0)), number(0), i)}), number(1));
  EXPECT_TRUE(isProved(terms.equal(terms.apply(g, {number(-2), number(0)}), number(1))));
  EXPECT_TRUE(isUnproved(terms.equal(terms.apply(g, {number(2), number(0)}), number(1))));
}

TEST_F(Axioms, ATriggerWithTwoUnknownsMatchesAsWritten) {
  define({i, j}, terms.apply(f, terms.add(i, j)), number(0));
  EXPECT_TRUE(isProved(terms.equal(terms.apply(f, terms.add(x, y)), number(0))));
}

TEST_F(Axioms, MayBeNonlinear) {
  define({i}, terms.apply(f, i), terms.multiply(i, i));
  EXPECT_TRUE(isProved(terms.equal(terms.apply(f, number(7)), number(49))));
  EXPECT_TRUE(isUnproved(terms.equal(terms.apply(f, number(7)), number(48))));
}

TEST_F(Axioms, AMatchingLoopRunsOutOfBudget) {
  const auto after = [&](Term term) {
    return terms.apply(f, terms.apply(integerFunction(), term));
  };
  define({i}, terms.apply(f, i), terms.add(after(i), after(i)));
  assume(terms.less(terms.apply(f, x), y));
  EXPECT_EQ(quick(b), Verdict::Unproved);
  EXPECT_EQ(thorough(b), Verdict::OutOfBudget);
  EXPECT_NE(prover.trouble().find("budget"), std::string::npos);
  assume(terms.less(y, z));
  EXPECT_TRUE(isEvident(terms.less(terms.apply(f, x), z)));
  path = nullptr;
  EXPECT_TRUE(isUnproved(b));
}

TEST_F(Axioms, AnEndlessChainEnds) {
  define({i}, terms.apply(f, i), plus(terms.apply(f, plus(i, 1)), 1));
  assume(terms.less(terms.apply(f, x), y));
  EXPECT_FALSE(isEvident(b));
  EXPECT_FALSE(isProved(b));
}

} // namespace
} // namespace geist::prover
