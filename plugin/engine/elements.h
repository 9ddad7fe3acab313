#pragma once

#include "engine/heap.h"

namespace geist::engine {

/// An array of structs is one slice, whose values are structs, or options that are `some` where
/// every field is initialized. An element stands for its fields and its padding.
///
/// Meets the request by taking such an element apart, by putting elements together, or by mending
/// an array that was split.
std::optional<Results<size_t>> locateAmongElements(Context &context, const State &state,
                                                   const Request &request);

/// Splits the struct at `address` out of its slice, and trades it for its fields and padding.
std::optional<State> unpackElement(Context &context, const State &state, const ir::Type *type,
                                   Term address);

/// An element of a slice of structs, or an object inside one. It is read and written in place, so
/// that `a[i].f` and `a[j].f` need not be known to differ.
struct ElementPart {
  struct Step {
    const ir::Field *field;
    Term index; ///< Null unless the field is an array.
  };
  size_t chunk;
  Term index;
  llvm::SmallVector<Step, 2> steps; ///< From the element inwards.
};

/// Where the cell of the request is, whose type may be a struct. Empty if it is a chunk by itself,
/// or if the element is needed and may be uninitialized. It may mend the array in `state`.
std::optional<ElementPart> findElementPart(Context &context, State &state, const Request &request,
                                           bool isWritten);
Term readElementPart(Context &context, const State &state, const ElementPart &part);
void writeElementPart(Context &context, State &state, const ElementPart &part, Term value);

/// The value of an object from the chunks that `takeObject` gave for it, which it takes off the
/// front of `chunks`. It adds the conditions under which all of the object is initialized.
Term valueFromChunks(Context &context, const ir::Type *type, llvm::ArrayRef<Chunk> &chunks,
                     TermList &conditions);

} // namespace geist::engine
