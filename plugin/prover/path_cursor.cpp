#include "prover/path_cursor.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::prover {
namespace {

/// Bounds what is added again when a path forks in the middle of a scope.
constexpr size_t maxFactsInScope = 32;

Path commonPrefix(Path one, Path other) {
  while (one != other && one != nullptr && other != nullptr) {
    if (one->length >= other->length)
      one = one->earlier;
    else
      other = other->earlier;
  }
  return one == other ? one : nullptr;
}

} // namespace

void PathCursor::moveTo(Path target) {
  const Path fork = commonPrefix(position(), target);
  unsigned stale = 0;
  while (!scopeEnds.empty() && (fork == nullptr || position()->length > fork->length)) {
    scopeEnds.pop_back();
    ++stale;
  }
  if (stale != 0)
    stack.pop(stale);
  // A fork is likely to be visited again, so a scope ends there.
  advanceTo(fork);
  advanceTo(target);
}

void PathCursor::advanceTo(Path target) {
  llvm::SmallVector<Path, maxFactsInScope> missing;
  for (Path step = target; step != position(); step = step->earlier)
    missing.push_back(step);
  size_t added = 0;
  for (const Path step : llvm::reverse(missing)) {
    if (added++ % maxFactsInScope == 0) {
      stack.push();
      scopeEnds.emplace_back();
    }
    stack.add(step->fact);
    scopeEnds.back() = step;
  }
}

} // namespace geist::prover
