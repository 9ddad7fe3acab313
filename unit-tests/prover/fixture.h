#pragma once

#include "prover/prover.h"

#include <gtest/gtest.h>

#include <map>

namespace geist::prover {

/// Terms with a few constants, lists of integers and pointers.
class TermsFixture : public testing::Test {
protected:
  Term number(const Rational &value) { return terms.integer(value); }
  Term integer() { return terms.fresh("n", terms.intSort()); }
  Term plus(Term term, int64_t value) { return terms.add(term, number(value)); }
  Term cons(Term head, Term tail) { return terms.apply(consSymbol, {head, tail}); }
  Term pointer(Term address, Term provenance) {
    return terms.apply(pointerSymbol, {address, provenance});
  }
  Term addressOf(Term value) { return terms.apply(pointerSymbol->selectors[0], value); }
  Term provenanceOf(Term value) { return terms.apply(pointerSymbol->selectors[1], value); }
  Term bitAnd(Term left, Term right) { return terms.bitwise(Op::BitAnd, left, right); }
  Term bitOr(Term left, Term right) { return terms.bitwise(Op::BitOr, left, right); }
  Term bitXor(Term left, Term right) { return terms.bitwise(Op::BitXor, left, right); }

  Terms terms;
  Term yes = terms.boolean(true);
  Term no = terms.boolean(false);
  Term x = integer();
  Term y = integer();
  Term z = integer();
  Term b = terms.fresh("b", terms.boolSort());
  Sort listSort = terms.namedSort(nullptr, "list", terms.intSort());
  Term nil = terms.apply(terms.constructor("nil", {}, listSort, false));
  const Symbol *consSymbol =
      terms.constructor("cons", {terms.intSort(), listSort}, listSort, false);
  Term xs = terms.fresh("xs", listSort);
  Term ys = terms.fresh("ys", listSort);
  Sort pointerSort = terms.namedSort(nullptr, "pointer");
  const Symbol *pointerSymbol = terms.constructor(
      "pointer", {terms.intSort(), terms.namedSort(nullptr, "provenance")}, pointerSort, true);
  Term p = terms.fresh("p", pointerSort);
  Term q = terms.fresh("q", pointerSort);
};

/// A prover, by default Z3 alone, whose theory is a table, and a path that the test extends.
class ProverFixture : public TermsFixture, private Theory {
protected:
  explicit ProverFixture(Settings::Solver solver = Settings::Solver::Z3)
      : prover(session(), terms, *this, {solver}) {}

  void assume(Term fact) { path = prover.assume(path, fact); }
  void assumeRange(Term term, const Rational &low, const Rational &high) {
    assume(terms.lessEqual(number(low), term));
    assume(terms.lessEqual(term, number(high)));
  }
  Verdict quick(Term goal) { return prover.prove(path, goal, Effort::Quick); }
  Verdict thorough(Term goal) { return prover.prove(path, goal, Effort::Thorough); }
  bool isEvident(Term goal) { return quick(goal) == Verdict::Proved; }
  bool isProved(Term goal) { return thorough(goal) == Verdict::Proved; }
  bool isUnproved(Term goal) { return thorough(goal) == Verdict::Unproved; }

  const Symbol *integerFunction(size_t arity = 1) {
    return terms.function("f", std::vector(arity, terms.intSort()), terms.intSort());
  }
  void addAxiom(std::vector<Term> variables, Term trigger, Term body) {
    axioms[trigger->symbol].push_back({"axiom", std::move(variables), trigger, body});
  }
  void define(std::vector<Term> variables, Term trigger, Term value) {
    addAxiom(std::move(variables), trigger, terms.equal(trigger, value));
  }

  std::map<const Symbol *, std::vector<Axiom>> axioms;
  std::map<const Symbol *, unsigned> timesAsked;
  Term i = terms.bound("i", terms.intSort());
  Term j = terms.bound("j", terms.intSort());
  Term rest = terms.bound("rest", listSort);
  Path path = nullptr;
  Prover prover;

private:
  static Session &session() {
    static Session shared;
    return shared;
  }

  std::vector<Axiom> axiomsAbout(const Symbol &symbol) override {
    EXPECT_EQ(++timesAsked[&symbol], 1U) << symbol.name;
    return axioms[&symbol];
  }
};

} // namespace geist::prover
