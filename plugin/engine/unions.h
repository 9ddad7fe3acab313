#pragma once

#include "engine/memory.h"

namespace geist::engine {

// A union is owned as its bytes, or as the chunks of one member, the active one, which stand for
// the rest of its bytes too. Only C code that names a member makes it active, since the optimizer
// takes accesses through pointers of different types to be to different objects.

/// The member of which the heap shows a chunk, or else null.
const ir::Field *activeMember(Context &context, const State &state, Term address,
                              const ir::Record &record);
/// {[f]p->m |-> _} {[f]chars_(p, sizeof *p, _)}
States deactivate(Context &context, State state, const ir::Field &member, Term address, Range range,
                  Blame blame);
/// The other way.
States activate(Context &context, State state, const ir::Field &member, Term address,
                const Request &amount, Range range, Blame blame);

/// Whether the place is a member of a union, or a part of one, and is written as such.
bool namesUnionMember(const ir::Expr &place);
/// Makes the members that such a place names active, where they are not.
States activateNamed(Context &context, State state, const ir::Expr &place, Term address,
                     const Request &amount, Blame blame);

/// `(union U){.member = value}`
Term unionWith(Context &context, const ir::Field &member, Term value);
/// Its first member is zero. Null if that has no zero.
Term zeroOfUnion(Context &context, const ir::Record &record);
/// As `produceObject` and `takeObject`.
void produceUnion(Context &context, State &state, const Object &object, Term value);
Results<Contents> takeUnion(Context &context, State state, const Object &object,
                            const Request &amount, bool needsValue, Blame blame);

} // namespace geist::engine
