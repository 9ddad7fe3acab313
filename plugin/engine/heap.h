#pragma once

#include "engine/context.h"

namespace geist::engine {

/// A chunk that a rule looks for.
struct Request {
  enum class Amount : uint8_t {
    Exact, ///< `fraction`. If that is a dummy, any dummy.
    Any,   ///< Whatever is there.
    Dummy  ///< `[_]`: any, and what is taken can no longer be given back.
  };

  Shape shape;
  /// Null where anything will do.
  TermList arguments;
  Amount amount = Amount::Any;
  Term fraction = nullptr;
  /// Stands in for `shape.predicate` while a type argument is open. Its sorts are null there.
  const ir::Predicate *generic = nullptr;
  SortList sorts = {};
  /// With an unknown address: the field that it must be of.
  const ir::Field *field = nullptr;
  /// For a read or write of a cell, a slice around it does as well.
  bool acceptsSlice = false;
  /// Only chunks with a later serial count.
  unsigned after = 0;

  static Request forCell(const Shape &shape, Term address) { return {shape, {address, nullptr}}; }
  [[nodiscard]] Request exactly(Term amountWanted) const {
    Request changed = *this;
    changed.amount = Amount::Exact;
    changed.fraction = amountWanted;
    return changed;
  }
  [[nodiscard]] Request anyFraction() const {
    Request changed = *this;
    changed.amount = Amount::Any;
    return changed;
  }
  /// Leaves the outputs of a precise chunk open.
  [[nodiscard]] Request inputsOnly() const;
  /// Whether the chunk is precise and all its inputs are known, so that it could be built.
  [[nodiscard]] bool hasInputs() const;
};

/// Of one of the prelude's predicates without type parameters.
Shape preludeShape(Context &context, std::string_view name);
inline Shape stringShape(Context &context) { return preludeShape(context, "string"); }

/// Adds a chunk that the path has gained, with what follows from owning it.
void gainChunk(Context &context, State &state, Chunk chunk);
/// Adds a chunk, and merges it with another fraction of the same precise chunk.
void insertChunk(Context &context, State &state, Chunk chunk);

/// Asks for another fraction of a precise chunk.
Request twinOf(const Chunk &chunk);
/// Moves such a twin from the heap into `chunk`. A dummy fraction and a real one only learn of each
/// other, since the real one would be lost; then the result is false.
bool mergeInto(Context &context, State &state, Chunk &chunk, size_t index);

/// The newest chunk that meets the request as it stands.
std::optional<size_t> findChunk(Context &context, const State &state, const Request &request);
/// Whether the chunk has the fraction that is asked for.
bool hasEnough(Context &context, const State &state, const Chunk &chunk, const Request &request);
/// Removes as much of the chunk as is asked for, and gives that.
Chunk removeChunk(Context &context, State &state, size_t index, const Request &request);

bool isSameAddress(Context &context, const State &state, Term left, Term right);
/// How many elements after the slice's start `address` is, if it is a whole number of them.
Term indexInSlice(Context &context, const State &state, const Chunk &slice, Term address);
/// That index, if it is of one of the slice's elements. Otherwise null.
Term elementIndex(Context &context, const State &state, const Chunk &slice, Term address);

/// Gives a memory chunk's values the other form. Towards initialized, that needs the result: a
/// fact that the caller must prove.
Term convertValues(Context &context, Chunk &chunk, bool isOptional);

} // namespace geist::engine
