#pragma once

#include "engine/memory.h"

namespace geist::engine {

/// {[f]a->g |-> b} a->g {[f]a->g |-> b}, for a tracked field.
Results<Term> readTracked(Context &context, State state, Term source, const ir::Expr &place,
                          Blame blame);

/// {a->g |-> b * sources(b, S) * sources(c, T)}
/// a->g = c
/// {a->g |-> c * sources(b, S - a) * sources(c, T + a)}
///
/// Null has no set. `write` stores into the bare cell.
States writeTracked(Context &context, State state, Term source, const ir::Expr &place, Term target,
                    llvm::function_ref<States(State)> write);

/// Fails if the place, whose address C code takes, is a tracked field.
bool mayPointTo(Context &context, const State &state, const ir::Expr &place, Range range);

/// Adds what the chunk and those in the heap say of each other: who is in a set, and with what
/// value in a bulk permission.
void relateToSets(Context &context, State &state, const Chunk &chunk);

/// The field, if the shape is that of `a->field |-> b` on a tracked one. Otherwise null.
const ir::Field *linkedField(Context &context, const Shape &shape);

/// Why the bare cell of a tracked field is missing, if that is because it may be linked.
std::optional<Failure> explainLinked(Context &context, const State &state, const Request &request,
                                     Blame blame);

/// If the request is for the set of an array's element, splits that element off.
std::optional<States> exposeSet(Context &context, const State &state, const Request &request);

/// The set that a new object has for this ghost field. It has no fraction yet.
Chunk emptySet(Context &context, const ir::Field &set, Term target);

/// Before an object is taken as a whole: fails if this tracked field of it may be linked.
States requireUnlinked(Context &context, State state, const ir::Field &field, Term source,
                       Blame blame);

/// The same for one of its sets, which has been taken.
bool requireEmpty(Context &context, const State &state, const ir::Field &field, const Chunk &set,
                  Blame blame);

/// Fails unless every tracked field in a struct or array value is null: no set would know the copy.
bool requireNoLinks(Context &context, const State &state, const ir::Type *type, Term value,
                    Range range);

} // namespace geist::engine
