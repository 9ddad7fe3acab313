// Compares the fast tier with Z3 on random formulas, along a random tree of paths.
#include "fixture.h"

#include <random>

namespace geist::prover {
namespace {

class Agreement : public TermsFixture,
                  private Theory,
                  public testing::WithParamInterface<unsigned> {
protected:
  size_t below(size_t limit) { return random() % limit; }
  int64_t smallNumber() { return static_cast<int64_t>(below(7)) - 3; }
  Term oneOf(std::initializer_list<Term> choices) { return choices.begin()[below(choices.size())]; }

  // Braces fix the order in which the operands draw their random numbers.
  template <class Make> std::array<Term, 2> two(Make make, int depth) {
    return {(this->*make)(depth - 1), (this->*make)(depth - 1)};
  }
  template <class Make> Term choice(Make make, int depth) {
    const auto [left, right] = two(make, depth);
    return terms.ite(formula(depth - 1), left, right);
  }

  Term integerTerm(int depth) {
    if (depth <= 0)
      return below(4) == 0 ? number(smallNumber()) : oneOf({x, y, z});
    const int64_t factor = smallNumber();
    switch (below(10)) {
    case 0: return terms.apply(function, integerTerm(depth - 1));
    case 1: return choice(&Agreement::integerTerm, depth);
    case 2: return addressOf(pointerTerm(depth - 1));
    case 3: return terms.apply(consSymbol->selectors[0], listTerm(depth - 1));
    case 4: return terms.quotient(integerTerm(depth - 1), number(factor + 5));
    case 5: return terms.modulo(integerTerm(depth - 1), number(factor + 5));
    case 6: return plus(integerTerm(depth - 1), factor);
    default: {
      const auto [left, right] = two(&Agreement::integerTerm, depth);
      return terms.add(left, terms.scale(factor, right));
    }
    }
  }

  Term realTerm(int depth) {
    if (depth <= 0)
      return below(3) == 0 ? terms.real(Rational(smallNumber()) / 2) : oneOf({r, s});
    const auto [left, right] = two(&Agreement::realTerm, depth);
    return terms.add(left, terms.scale(Rational(smallNumber()) / 3, right));
  }

  Term listTerm(int depth) {
    if (depth <= 0)
      return oneOf({xs, ys, nil});
    if (below(4) == 0)
      return choice(&Agreement::listTerm, depth);
    Term tail = listTerm(depth - 1);
    return below(3) == 0 ? terms.apply(consSymbol->selectors[1], tail)
                         : cons(integerTerm(depth - 1), tail);
  }

  Term pointerTerm(int depth) {
    Term base = oneOf({p, q});
    return depth <= 0
               ? base
               : pointer(terms.add(addressOf(base), integerTerm(depth - 1)), provenanceOf(base));
  }

  template <class Make> Term compare(Make make, Term (Terms::*relation)(Term, Term)) {
    const auto [left, right] = two(make, 1 + static_cast<int>(below(3)));
    return (terms.*relation)(left, right);
  }

  Term atom() {
    switch (below(12)) {
    case 0: return below(2) == 0 ? b : terms.apply(test, integerTerm(1));
    case 1: return compare(&Agreement::listTerm, &Terms::equal);
    case 2: return compare(&Agreement::pointerTerm, &Terms::equal);
    case 3: return compare(&Agreement::realTerm, below(3) == 0 ? &Terms::equal : &Terms::less);
    case 4:
    case 5:
    case 6: return compare(&Agreement::integerTerm, &Terms::equal);
    default: return compare(&Agreement::integerTerm, &Terms::lessEqual);
    }
  }

  Term formula(int depth) {
    if (depth <= 0)
      return below(3) == 0 ? terms.negation(atom()) : atom();
    const auto [left, right] = two(&Agreement::formula, depth);
    switch (below(5)) {
    case 0: return terms.conjunction({left, right});
    case 1: return terms.equal(left, right);
    default: return terms.disjunction({left, right});
    }
  }

  std::mt19937 random{GetParam()};
  const Symbol *function = terms.function("f", terms.intSort(), terms.intSort());
  const Symbol *test = terms.function("t", terms.intSort(), terms.boolSort());
  Term r = terms.fresh("r", terms.realSort());
  Term s = terms.fresh("s", terms.realSort());
  Session session;
  Prover fast{session, terms, *this};
  Prover z3{session, terms, *this, {Settings::Solver::Z3}};

private:
  std::vector<Axiom> axiomsAbout(const Symbol & /*symbol*/) override { return {}; }
};

TEST_P(Agreement, WhatTheFastTierProvesZ3ProvesToo) {
  std::vector<Path> paths{nullptr};
  unsigned valid = 0;
  unsigned proved = 0;
  for (int round = 0; round < 250; ++round) {
    const Path parent = below(4) == 0 ? paths[below(paths.size())] : paths.back();
    const Path path = fast.assume(parent, formula(static_cast<int>(below(3)) - 1));
    bool isDead = false;
    for (Term goal : {formula(0), formula(1), no}) {
      const bool isProved =
          fast.prove(path, goal, below(4) == 0 ? Effort::Quick : Effort::Deep) == Verdict::Proved;
      const Verdict truth = z3.prove(path, goal, Effort::Thorough);
      ASSERT_TRUE(!isProved || truth == Verdict::Proved) << "round " << round;
      valid += truth == Verdict::Proved ? 1 : 0;
      proved += isProved ? 1 : 0;
      isDead = truth == Verdict::Proved;
    }
    if (!isDead && path && path->length < 14)
      paths.push_back(path);
  }
  // Never proving anything would agree too.
  EXPECT_GT(valid, 100U);
  EXPECT_GT(proved, valid * 8 / 10);
}

INSTANTIATE_TEST_SUITE_P(Seeds, Agreement, testing::Range(0U, 12U));

} // namespace
} // namespace geist::prover
