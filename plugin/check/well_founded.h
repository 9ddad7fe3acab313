#pragma once

#include "check/environment.h"

namespace geist::check {

/// Reports and breaks each type that recurses at other type arguments, that holds a function on
/// itself, or that has no finite value. Any of these would let a lemma prove `false`.
void checkWellFounded(Environment &environment, llvm::ArrayRef<const ir::Inductive *> inductives);

} // namespace geist::check
