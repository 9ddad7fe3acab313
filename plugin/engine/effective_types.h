#pragma once

#include "engine/heap.h"

namespace geist::engine {

/// That the memory at `address` is an object of this type, which has a size.
Term holdsType(Context &context, Term address, const ir::Type *type);
/// That bytes at `address` may be used as a `type`: they are aligned, and have been one.
Term hasType(Context &context, Term address, const ir::Type *type);
/// The memory at `address` is of this type.
void assumeType(Context &context, State &state, Term address, const ir::Type *type);
/// Whether C lets an object of one scalar type be accessed as the other.
bool mayAlias(const ir::Type *one, const ir::Type *other);

/// The T of `has_type(p, &typeid(T))`. Null for any other application.
const ir::Type *typeTestedBy(const Context &context, const ir::Expr &application);
/// `&typeid(type)`. Its address is the size of the type.
Term typeIdOf(Context &context, const ir::Type *type);
/// Tells the record from every other in a symbol's name.
std::string labelOf(Context &context, const ir::Record &record);

/// A byte-wise write by the C library, after which the optimizer assumes no type for these bytes.
void noteByteWrite(Context &context, State &state, const Chunk &bytes);
/// Whether the optimizer cannot take the bytes at `address` for another type's. Allocated memory
/// may have had any type, and a value that was written as one must not be read as another.
bool hasFixedType(Context &context, const State &state, Term address);
bool isByteWritten(Context &context, const State &state, Term address);

} // namespace geist::engine
