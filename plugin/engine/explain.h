#pragma once

#include "engine/locate.h"

namespace geist::engine {

Failure unsupported(Range range, const std::string &construct);
/// For a variable that is read before it has a value.
Failure withoutValue(const ir::Expr &use);
/// Says what the path has in the place of a missing chunk, or where the chunk went.
Failure explainMissing(Context &context, const State &state, const Request &request, Blame blame);
/// For memory that may be uninitialized: adds where the path got it.
Failure withOrigin(Failure failure, const Chunk &memory);
/// Adds a note for each of the last branches that the path took.
void addPathNotes(const State &state, Failure &failure);

} // namespace geist::engine
