#pragma once

#include "engine/locate.h"

namespace geist::engine {

/// Where the chunks of an object lie among its bytes.
struct Layout {
  /// A cell, or with a count a slice.
  struct Leaf {
    Term address;
    const ir::Type *cell;
    Term count;
    uint64_t offset;
  };

  std::vector<Leaf> leaves;    ///< By offset.
  std::vector<Chunk> paddings; ///< Without fractions.
  Term size = nullptr;         ///< In bytes.
  bool hasGhostFields = false;
  bool hasBitFields = false;

  /// Whether the bytes stand for all that the object is, so that it cannot be made twice.
  [[nodiscard]] bool isBytewise() const {
    return !hasGhostFields && !hasBitFields && !leaves.empty();
  }
};

/// The member to lay a union out as, or null for its bytes.
using MemberChoice = llvm::function_ref<const ir::Field *(Term address, const ir::Record &)>;

/// Of `count` objects in a row. Empty if they are too many, or have parts with no bytes of their
/// own.
std::optional<Layout> layoutOf(Context &context, Term address, const ir::Type *type,
                               uint64_t count = 1, MemberChoice choose = nullptr);
/// Of one scalar array.
Layout layoutOfSlice(Context &context, Term address, const ir::Type *cell, Term count);

using Chunks = std::vector<Chunk>;

/// Removes a chunk for each leaf, as it stands. With `asOne`, the paddings too, and all with one
/// fraction.
Results<Chunks> takeLeaves(Context &context, State state, const Layout &layout,
                           const Request &amount, bool asOne, Blame blame);
void gainAll(Context &context, State &state, Chunks chunks, Term fraction, Range origin);

/// The bytes at `address` of the leaves' chunks. Those in between are unknown. No fraction yet.
Chunk joinBytes(Context &context, State &state, Term address, const Layout &layout,
                llvm::ArrayRef<Chunk> chunks);
/// The leaves' chunks that these bytes hold.
Chunks splitBytes(Context &context, State &state, Chunk bytes, const Layout &layout);

} // namespace geist::engine
