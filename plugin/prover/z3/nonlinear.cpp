// Z3 bounds a product by the ranges of its factors, but does not see that multiplication keeps
// order. That is what C's indexing and overflow tests rest on, so it is spelt out here.
#include "prover/z3/nonlinear.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::prover::z3 {
namespace {

/// A longer product keeps its stand-in: its bounds would be huge numbers.
constexpr size_t maxDegree = 8;
/// The lemmas are quadratic in number, so only the newest products get them.
constexpr size_t maxOrdered = 32;
/// Among so few, factors that are different terms are also tried for being equal.
constexpr size_t maxOrderedFreely = 10;

/// `value == factor * count`
struct Multiple {
  Term factor;
  Expr count;
  Expr value;
};

void collectMultiples(Builder &builder, Encoder &encoder, Term term, std::vector<Multiple> &found) {
  const llvm::SmallVector<Expr, 8> operands = encoder.valuesOf(term->operands);
  if (!term->is(Op::Product)) {
    const Expr quotient =
        encoder.hardArithmetic().standIn(Op::Quotient, term->isInt(), operands[0], operands[1]);
    found.push_back({term->operands[1], quotient, operands[1] * quotient});
    return;
  }
  for (const auto [index, factor] : llvm::enumerate(term->operands)) {
    if (index > 0 && factor == term->operands[index - 1])
      continue;
    llvm::SmallVector<Expr, 8> others = operands;
    others.erase(others.begin() + index);
    found.push_back({factor, builder.make(Variadic::Multiply, others), encoder.valueOf(term)});
  }
}

/// How two multiples of `factor` compare.
Expr ordering(Expr factor, const Multiple &one, const Multiple &other) {
  const Expr zero = factor.builder->numberLike(0, factor);
  const auto ascends = [&](const Multiple &low, const Multiple &high) {
    const Expr gap = high.value - low.value;
    const Expr grows = one.factor->isInt() ? factor <= gap : zero < gap;
    const Expr shrinks = one.factor->isInt() ? gap <= factor : gap < zero;
    return implies(low.count < high.count,
                   implies(zero < factor, grows) && implies(factor < zero, shrinks));
  };
  return ascends(one, other) && ascends(other, one) &&
         implies(equal(one.count, other.count) || equal(factor, zero),
                 equal(one.value, other.value));
}

} // namespace

std::vector<Expr> nonlinearLemmas(Builder &builder, Encoder &encoder, llvm::ArrayRef<Term> terms) {
  std::vector<Expr> lemmas;
  std::vector<Multiple> multiples;
  for (const Term term : llvm::make_filter_range(terms, isNonlinear)) {
    if (term->operands.size() > maxDegree)
      continue;
    lemmas.push_back(encoder.hardArithmetic().definition(term->op, term->isInt(),
                                                         encoder.valuesOf(term->operands)));
    collectMultiples(builder, encoder, term, multiples);
  }
  const auto newest = llvm::ArrayRef(multiples).take_back(maxOrdered);
  for (const auto [index, one] : llvm::enumerate(newest)) {
    const Expr factor = encoder.valueOf(one.factor);
    for (const int64_t times : {0, 1}) {
      const Expr count = builder.numberLike(times, factor);
      lemmas.push_back(ordering(factor, one, {one.factor, count, count * factor}));
    }
    for (const Multiple &other : newest.take_front(index))
      if (one.factor == other.factor ||
          (newest.size() <= maxOrderedFreely && one.factor->sort == other.factor->sort))
        lemmas.push_back(
            implies(equal(factor, encoder.valueOf(other.factor)), ordering(factor, one, other)));
  }
  return lemmas;
}

} // namespace geist::prover::z3
