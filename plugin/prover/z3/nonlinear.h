#pragma once

#include "prover/z3/encoder.h"

namespace geist::prover::z3 {

/// Valid facts that define the nonlinear ones among `terms`, and order them against each other.
std::vector<Expr> nonlinearLemmas(Builder &builder, Encoder &encoder, llvm::ArrayRef<Term> terms);

} // namespace geist::prover::z3
