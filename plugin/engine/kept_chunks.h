#pragma once

#include "engine/heap.h"

#include "llvm/ADT/SmallBitVector.h"

#include <vector>

namespace geist::engine {

/// The chunks that a loop's annotation does not mention, as a further part of its invariant. The
/// first guess is that each iteration gives them back as they were. Where it does not, an argument
/// becomes unknown, or else the chunk is withheld from the body.
class KeptChunks {
public:
  /// Moves all but the dummy fractions out of `entry`.
  KeptChunks(Context &context, State &entry);

  void giveTo(State &state);
  /// The paths that are left once the chunks are taken. Clears `isSettled` if a guess was wrong.
  States takeFrom(State state, bool &isSettled);
  [[nodiscard]] std::vector<Chunk> withheld() const;

private:
  struct Kept {
    Chunk first; ///< As the loop found it.
    Chunk chunk;
    llvm::SmallBitVector isUnknown;
    bool isWithheld = false;
  };

  [[nodiscard]] static Request requestFor(const Kept &kept);
  /// False if `kept` had to be weakened to cover `found`.
  bool covers(const State &state, Kept &kept, Chunk found);
  /// For a chunk that did not come back. Another of its predicate may stand for it.
  void replace(State &state, Kept &kept);

  Context &context;
  std::vector<Kept> all;
};

} // namespace geist::engine
