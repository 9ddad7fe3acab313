#pragma once

#include "engine/memory.h"

namespace geist::engine {

const ir::Type *typeOf(const ir::Record &record);

/// {[f]*p |-> _} {[f]chars_(p, sizeof *p, _)}, for a struct. The bytes keep its values.
States structToBytes(Context &context, State state, const Object &object, const Request &amount,
                     Blame blame);
/// The other way. The caller knows that the place may hold the struct.
States bytesToStruct(Context &context, State state, const Object &object, const Request &amount,
                     Blame blame);

/// {malloc_block_S(p)} {malloc_block(p, sizeof *p) &*& struct_S_padding(p)}, and the other way.
States openMallocBlock(Context &context, State state, const Object &object, Blame blame);
States closeMallocBlock(Context &context, State state, const Object &object, Blame blame);

/// How far into a block from `malloc` the object lies. Null if it is not known to be in one.
Term offsetInBlock(Context &context, const State &state, Term address, Term bytes);

/// `open_struct`, `close_struct` and their kin.
States executeOnBytes(Context &context, State state, const ir::Command &command, Range range);

} // namespace geist::engine
