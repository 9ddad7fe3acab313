#pragma once

#include "prover/prover.h"

#include <vector>

namespace geist::prover {

/// A stack of scopes that hold facts: what a backtracking prover looks like to a PathCursor.
class FactStack {
public:
  virtual ~FactStack() = default;
  virtual void push() = 0;
  virtual void pop(unsigned scopes) = 0;
  virtual void add(Term fact) = 0;
};

/// Keeps a FactStack in step with a path. Facts that arrive together share a scope.
class PathCursor {
public:
  explicit PathCursor(FactStack &stack) : stack(stack) {}

  /// Leaves exactly the facts of `target` on the stack.
  void moveTo(Path target);

private:
  [[nodiscard]] Path position() const { return scopeEnds.empty() ? nullptr : scopeEnds.back(); }
  void advanceTo(Path target);

  FactStack &stack;
  std::vector<Path> scopeEnds;
};

} // namespace geist::prover
