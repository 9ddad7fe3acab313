#pragma once

#include "prover/term.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SmallVector.h"

namespace geist::prover {

/// Visits the subterms of `root` that are not done, operands first and without recursion.
/// A term must be done once it has been visited.
template <typename IsDone, typename Visit>
void visitBottomUp(Term root, const IsDone &isDone, const Visit &visit) {
  if (isDone(root))
    return;
  llvm::SmallVector<std::pair<Term, size_t>, 16> stack{{root, 0}};
  while (!stack.empty()) {
    const auto [term, next] = stack.back();
    if (next == term->operands.size()) {
      stack.pop_back();
      visit(term);
      continue;
    }
    ++stack.back().second;
    if (!isDone(term->operands[next]))
      stack.emplace_back(term->operands[next], 0);
  }
}

/// Each subterm of `roots` once, after its operands.
inline std::vector<Term> subtermsOf(llvm::ArrayRef<Term> roots) {
  std::vector<Term> subterms;
  llvm::DenseSet<Term> seen;
  for (const Term root : roots)
    visitBottomUp(
        root, [&](Term term) { return seen.contains(term); },
        [&](Term term) {
          seen.insert(term);
          subterms.push_back(term);
        });
  return subterms;
}

} // namespace geist::prover
