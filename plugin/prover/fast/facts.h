#pragma once

#include "prover/fast/graph.h"

namespace geist::prover::fast {

/// How the parts of the solver hand it what they have derived.
class Facts {
public:
  virtual ~Facts() = default;
  /// Adds the term and its operands to the graph.
  virtual Node &internalize(Term term) = 0;
  virtual void assume(Term fact, Reasons reasons) = 0;
};

} // namespace geist::prover::fast
