#pragma once

#include "prover/term.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace geist::prover {

/// All that can be reached from `seeds` by steps between one of `terms` that `joins` its operands,
/// and such an operand. Numbers connect nothing.
inline llvm::DenseSet<Term> connectedTo(std::vector<Term> seeds, llvm::ArrayRef<Term> terms,
                                        llvm::function_ref<bool(Term)> joins) {
  llvm::DenseMap<Term, llvm::SmallVector<Term, 4>> neighbours;
  for (const Term term : llvm::make_filter_range(terms, joins)) {
    for (const Term operand : term->operands) {
      if (operand->is(Op::Number))
        continue;
      neighbours[term].push_back(operand);
      neighbours[operand].push_back(term);
    }
  }
  llvm::DenseSet<Term> reached;
  while (!seeds.empty()) {
    const Term next = seeds.back();
    seeds.pop_back();
    if (reached.insert(next).second)
      llvm::append_range(seeds, neighbours[next]);
  }
  return reached;
}

} // namespace geist::prover
