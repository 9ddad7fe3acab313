#pragma once

#include <cstdint>

namespace geist::prover {

struct Settings {
  enum class Solver : uint8_t {
    Auto,      ///< The fast tier, and Z3 for what it cannot prove.
    Z3,        ///< Z3 alone.
    Crosscheck ///< As Auto, and Z3 checks each proof of the fast tier.
  };

  Solver solver = Solver::Auto;
  /// Multiplies every limit on work. From 1 to `largestBudget`.
  unsigned budget = 1;
  static constexpr unsigned largestBudget = 1000;
};

} // namespace geist::prover
