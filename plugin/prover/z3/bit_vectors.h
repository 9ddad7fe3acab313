#pragma once

#include "prover/z3/encoder.h"

namespace geist::prover::z3 {

/// Valid facts that tie the bit operations among `terms`, and the arithmetic around them, to bit
/// vectors. They are of use where operands have at most `width` bits and a sign.
/// Each of `terms` comes after its operands.
std::vector<Expr> bitVectorLemmas(Builder &builder, Encoder &encoder, llvm::ArrayRef<Term> terms,
                                  unsigned width);

} // namespace geist::prover::z3
