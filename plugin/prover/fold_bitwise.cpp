// Folds bit operations with a number into arithmetic.
#include "prover/term_table.h"

namespace geist::prover {
namespace {

/// Each run costs the prover a division and a remainder.
constexpr size_t maxRuns = 4;

/// Adjacent ones in a mask: they have the value `unit * (span - 1)`. Both are powers of two.
struct Run {
  Integer unit;
  Integer span;
};

llvm::SmallVector<Run, maxRuns> runsOfOnes(Integer mask) {
  llvm::SmallVector<Run, maxRuns> runs;
  bool isInRun = false;
  for (Integer unit(1); mask != 0; mask /= 2, unit *= 2) {
    const bool isSet = mask % 2 != 0;
    if (isSet && isInRun)
      runs.back().span *= 2;
    else if (isSet)
      runs.push_back({unit, Integer(2)});
    isInRun = isSet;
  }
  return runs;
}

/// `value & mask` as arithmetic, or null if that would be long.
Term masked(Terms &terms, Term value, const Integer &mask) {
  // A negative mask clears the bits that its complement keeps.
  const auto runs = runsOfOnes(mask < 0 ? -mask - 1 : mask);
  if (runs.size() > maxRuns && !value->is(Op::Number))
    return nullptr;
  Term kept = terms.integer(0);
  for (const Run &run : runs) {
    const Rational unit(run.unit);
    const Term shifted = terms.quotient(value, terms.integer(unit));
    const Term field = terms.modulo(shifted, terms.integer(Rational(run.span)));
    kept = terms.add(kept, terms.scale(unit, field));
  }
  return mask < 0 ? terms.subtract(value, kept) : kept;
}

} // namespace

Term Terms::bitwise(Op op, Term left, Term right) {
  assert(left->isInt() && right->isInt());
  if (left == right)
    return op == Op::BitXor ? integer(0) : left;
  if (left->is(Op::Number))
    std::swap(left, right);
  const Term common =
      right->is(Op::Number) ? masked(*this, left, right->constant.numerator()) : nullptr;
  if (common == nullptr)
    return tables->commutative(op, intSort(), left, right);
  if (op == Op::BitAnd)
    return common;
  // A sum counts the common bits twice.
  return subtract(add(left, right), scale(op == Op::BitOr ? 1 : 2, common));
}

} // namespace geist::prover
