#pragma once

#include "prover/terms.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"

namespace geist::engine {

/// Keeps track of dummy fractions, `[_]`.
///
/// A dummy chunk is a reserve: it never runs out and is never given back. Its fraction is no number
/// that a proof can name. `[?f]` draws a share from it, as small as need be. A share is an ordinary
/// fraction, except that it may be leaked, and drawn again from the same reserve.
class Dummies {
public:
  explicit Dummies(prover::Terms &terms) : terms(terms) {}

  prover::Term newReserve();
  prover::Term newShare(prover::Term reserve, const std::string &name);

  [[nodiscard]] bool isReserve(prover::Term fraction) const { return reserves.contains(fraction); }
  /// Whether `fraction` is a positive multiple of a share of this reserve.
  [[nodiscard]] bool isDrawnFrom(prover::Term fraction, prover::Term reserve) const;
  [[nodiscard]] bool mayLeak(prover::Term fraction) const;

private:
  prover::Terms &terms;
  llvm::DenseSet<prover::Term> reserves;
  llvm::DenseMap<prover::Term, prover::Term> sources;
};

} // namespace geist::engine
