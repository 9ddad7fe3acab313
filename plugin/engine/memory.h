#pragma once

#include "engine/locate.h"

namespace geist::engine {

/// A scalar, struct or array in memory. It is owned as one chunk for each scalar or array of them.
struct Object {
  Term address;
  const ir::Type *type;
  Range range;
  Term fraction = nullptr; ///< Null for all of it.
  /// A struct's `malloc_block` stands in for its padding. Reads and writes leave it and ghost
  /// fields alone.
  enum class Extras : uint8_t { All, NoPadding, None } extras = Extras::All;
};

struct Contents {
  Term value = nullptr; ///< Null unless it was asked for.
  Term fraction = nullptr;
  std::vector<Chunk> chunks = {};
};

/// Adds the object's chunks, uninitialized if `value` is null.
void produceObject(Context &context, State &state, const Object &object, Term value);
/// As `produceObject`, with the first elements of an array given and the rest zero.
void produceZeroPadded(Context &context, State &state, const Object &object,
                       llvm::ArrayRef<Term> first);
/// Removes the object's chunks, with the fraction that `amount` asks for.
Results<Contents> takeObject(Context &context, State state, const Object &object,
                             const Request &amount, bool needsValue, Blame blame);

} // namespace geist::engine
