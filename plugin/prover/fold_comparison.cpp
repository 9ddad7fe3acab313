// Folds equalities and inequalities. An arithmetic one sets a number against a combination that has
// no constant and a positive first coefficient. Only `x == y` has no number.
#include "prover/linear.h"
#include "prover/term_table.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::prover {
namespace {

bool holds(Op op, const Rational &left, const Rational &right) {
  if (op == Op::Equal)
    return left == right;
  return op == Op::Less ? left < right : left <= right;
}

bool isChoiceOfNumbers(Term term) {
  return term->is(Op::Ite) && term->operands[1]->is(Op::Number) &&
         term->operands[2]->is(Op::Number);
}

/// `difference op 0`, where the one atom is a choice between two numbers.
Term compareChoice(Terms &terms, Op op, const Linear &difference) {
  const Linear::Summand &choice = difference.summands[0];
  const auto outcome = [&](Term branch) {
    return terms.boolean(holds(op, choice.coefficient * branch->constant, -difference.constant));
  };
  const llvm::ArrayRef<Term> parts = choice.atom->operands;
  return terms.ite(parts[0], outcome(parts[1]), outcome(parts[2]));
}

/// `side == bound`, where `side` is in normal form.
Term equateLinear(Terms &terms, TermTable &table, const Linear &side, const Rational &bound) {
  if (side.sort == terms.intSort() && !bound.isInteger())
    return terms.boolean(false);
  const auto &summands = side.summands;
  if (bound.isZero() && summands.size() == 2 && summands[0].coefficient == 1 &&
      summands[1].coefficient == -1)
    return table.commutative(Op::Equal, terms.boolSort(), summands[0].atom, summands[1].atom);
  return table.node(Op::Equal, terms.boolSort(),
                    {side.toTerm(table), table.number(side.sort, bound)});
}

/// `op` is Equal, LessEqual or, on reals, Less.
Term compare(Terms &terms, TermTable &table, Op op, Term left, Term right) {
  Linear side(left);
  side.add(-1, right);
  if (side.summands.empty())
    return terms.boolean(holds(op, side.constant, 0));
  if (side.summands.size() == 1 && isChoiceOfNumbers(side.summands[0].atom))
    return compareChoice(terms, op, side);

  Rational divisor = side.summands[0].coefficient;
  const bool isFlipped = divisor < 0;
  if (left->isInt())
    divisor = isFlipped ? -side.commonDivisor() : side.commonDivisor();
  side.scale(1 / divisor);
  Rational bound = -std::exchange(side.constant, 0);
  if (op == Op::Equal)
    return equateLinear(terms, table, side, bound);

  if (left->isInt())
    bound = isFlipped ? bound.ceil() : bound.floor();
  const Term combination = side.toTerm(table);
  const Term number = table.number(side.sort, bound);
  if (isFlipped)
    return table.node(op, terms.boolSort(), {number, combination});
  return table.node(op, terms.boolSort(), {combination, number});
}

bool areConstructed(Term left, Term right) {
  return left->applies(Symbol::Kind::Constructor) && right->applies(Symbol::Kind::Constructor);
}

Term equateConstructed(Terms &terms, Term left, Term right) {
  llvm::SmallVector<std::pair<Term, Term>, 8> pending{{left, right}};
  llvm::SmallDenseSet<std::pair<Term, Term>, 8> seen;
  llvm::SmallVector<Term, 8> equalities;
  while (!pending.empty()) {
    const auto [one, other] = pending.pop_back_val();
    if (one == other || !seen.insert({one, other}).second)
      continue;
    if (!areConstructed(one, other))
      equalities.push_back(terms.equal(one, other));
    else if (one->symbol != other->symbol)
      return terms.boolean(false);
    else
      for (const auto [field, partner] : llvm::zip_equal(one->operands, other->operands))
        pending.emplace_back(field, partner);
  }
  return terms.conjunction(equalities);
}

bool isOnlyValue(Term term) {
  return term->is(Op::Apply) && term->symbol->isSole && term->operands.empty();
}

} // namespace

Term Terms::equal(Term left, Term right) {
  assert(left->sort == right->sort);
  if (left == right || isOnlyValue(left) || isOnlyValue(right))
    return boolean(true);
  if (left->isInt() || left->isReal())
    return compare(*this, *tables, Op::Equal, left, right);
  if (areConstructed(left, right))
    return equateConstructed(*this, left, right);
  if (left->sort == boolSort()) {
    // True and False are the oldest terms.
    if (isOlder(right, left))
      std::swap(left, right);
    if (left->is(Op::True))
      return right;
    if (left->is(Op::False))
      return negation(right);
    if (negation(right) == left)
      return boolean(false);
  }
  return tables->commutative(Op::Equal, boolSort(), left, right);
}

Term Terms::lessEqual(Term left, Term right) {
  return compare(*this, *tables, Op::LessEqual, left, right);
}

Term Terms::less(Term left, Term right) {
  if (left->isInt())
    return negation(lessEqual(right, left));
  return compare(*this, *tables, Op::Less, left, right);
}

} // namespace geist::prover
