#pragma once

#include "engine/assertions.h"
#include "engine/execute.h"

#include <utility>
#include <vector>

namespace geist::engine {

/// One round that stands for all: of a loop, or of the code that jumps back to a label.
class Iteration {
public:
  /// Ends a path that goes round again.
  using Repeat = llvm::function_ref<Exits(State)>;

  Iteration(Context &context, const ir::LoopSpec &spec, Range head, Variables assigned)
      : context(context), spec(spec), assigned(std::move(assigned)), head(head) {}

  /// Whether code may go round here, as often as the annotations let it. Fails the path if not.
  bool isAllowed(const State &state, bool isGhost);
  /// From {I} round {I where it repeats, Q where it leaves}, follows {I * F} rounds {Q * F}.
  Exits underInvariant(State state, llvm::function_ref<Exits(State, Repeat)> round);

protected:
  /// A variable without a value keeps none: the first iteration starts that way.
  void forget(State &state, const Variables &variables);
  /// Leaves the body only dummy fractions, which nothing can change. Gives the rest.
  std::vector<Chunk> setAside(State &state);
  void putBack(State &state, const std::vector<Chunk> &aside);
  Results<Term> measure(State state);
  /// The measure may use what `entry` binds, and may read memory, so it is taken on a copy that
  /// has the entry's chunks again.
  States reenter(State state, const ir::Assertion &entry, Term before);
  [[nodiscard]] Demand onEntry() const;

  Context &context;
  const ir::LoopSpec &spec;
  Variables assigned;
  Range head;
};

} // namespace geist::engine
