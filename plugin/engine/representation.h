#pragma once

#include "engine/heap.h"

namespace geist::engine {

// Memory is a list of `char`s, and a typed cell is a view of them. The bytes of a pointer are never
// known to be initialized: they carry its provenance, which no comparison of bytes could tell.

const ir::Type *byteType(const Context &context);
/// Any of the three character types.
bool isByte(const ir::Type *type);
/// Asks for any fraction of `count` bytes, initialized or not.
Request bytesAt(Context &context, Term address, Term count);
/// How many bytes a cell or slice covers.
Term extentOf(Context &context, const Chunk &memory);
/// A cell if `count` is null. It has no fraction yet.
Chunk unknownMemory(Context &context, State &state, const ir::Type *cell, Term address, Term count);
/// Gives the values their initialized form, if they are known to have one.
void preferInitialized(Context &context, const State &state, Chunk &memory);

/// The same memory as a slice of `char`.
Chunk asBytes(Context &context, State &state, Chunk typed);
/// The same memory as `count` cells, or as one if that is null.
Chunk fromBytes(Context &context, State &state, Chunk bytes, const ir::Type *cell, Term count);
/// What `fromBytes` gives if each byte holds `byte`.
Chunk filledWith(Context &context, State &state, Term byte, const ir::Type *cell, Term address,
                 Term count);

/// `count` times the item. The prover knows each element.
Term repeated(Context &context, State &state, Term item, Term count);

} // namespace geist::engine
