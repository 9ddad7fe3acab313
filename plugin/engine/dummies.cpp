#include "engine/dummies.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {

using prover::Op;
using prover::Term;

Term Dummies::newReserve() { return *reserves.insert(terms.fresh("_", terms.realSort())).first; }

Term Dummies::newShare(Term reserve, const std::string &name) {
  // A share may be drawn again, so one does for all, and two patterns then agree.
  for (const auto &[drawn, source] : sources)
    if (source == reserve)
      return drawn;
  Term share = terms.fresh(name, terms.realSort());
  sources[share] = reserve;
  return share;
}

bool Dummies::isDrawnFrom(Term fraction, Term reserve) const {
  if (fraction->is(Op::Sum) && fraction->operands.size() == 1 && fraction->constant.isZero() &&
      fraction->coefficients[0] > 0)
    fraction = fraction->operands[0];
  return sources.lookup(fraction) == reserve;
}

bool Dummies::mayLeak(Term fraction) const {
  const auto isLeakable = [&](Term part) { return mayLeak(part); };
  if (fraction->is(Op::Sum))
    return fraction->constant.isZero() && llvm::all_of(fraction->operands, isLeakable);
  if (fraction->is(Op::Product))
    return llvm::any_of(fraction->operands, isLeakable);
  return isReserve(fraction) || sources.contains(fraction);
}

} // namespace geist::engine
