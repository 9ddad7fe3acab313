#pragma once

#include "engine/assertions.h"
#include "engine/counters.h"
#include "engine/execute.h"
#include "engine/kept_chunks.h"

#include <optional>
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

  /// Says what goes round. Geist then adds to the annotation what it can infer: always if there is
  /// none, and otherwise once the proof has failed without.
  void inferFrom(LoopText code);
  /// Whether code may go round here, as often as the annotations let it. Fails the path if not.
  bool isAllowed(const State &state, bool isGhost);
  /// From {I} round {I where it repeats, Q where it leaves}, follows {I * F} rounds {Q * F}.
  Exits underInvariant(State state, llvm::function_ref<Exits(State, Repeat)> round);

protected:
  /// Gets an arbitrary iteration's state before its annotation is produced, the frame on entry,
  /// and the chunks that the body does not get.
  using Round = llvm::function_ref<Exits(State, const Frame &, const std::vector<Chunk> &)>;

  /// Consumes `entry`, if there is one, and runs `round` until it refutes no guess.
  Exits inAnyRound(State state, const ir::Assertion *entry, Round round);
  /// The inferred chunks, which go wherever those of the annotation do.
  void giveKept(State &state);
  States takeKept(State state);
  /// A variable without a value keeps none: the first iteration starts that way.
  void forget(State &state, const Variables &variables);
  void putBack(State &state, const std::vector<Chunk> &aside);
  Results<Term> measure(State state);
  /// The measure may use what `entry` binds, and may read memory, so it is taken on a copy that
  /// has the entry's chunks again.
  States reenter(State state, const ir::Assertion *entry, Term before);

  Context &context;
  const ir::LoopSpec &spec;
  Variables assigned;
  Range head;

private:
  [[nodiscard]] bool isAnnotated() const { return spec.invariant || spec.precondition; }
  /// Leaves the body only dummy fractions, which nothing can change. Gives the rest.
  std::vector<Chunk> setAside(State &state);
  Exits settleGuesses(State entry, Round round);
  /// Without a written measure: an inferred one falls, or a call permission pays.
  States justifyRepeating(State state);

  std::optional<LoopText> text; ///< Empty unless Geist infers.
  std::optional<Counters> counters;
  std::optional<KeptChunks> kept;
  bool isSettled = true;     ///< The round under way has refuted no guess.
  bool needsMeasure = false; ///< Ghost code cannot pay with call permissions.
};

} // namespace geist::engine
