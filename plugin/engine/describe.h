#pragma once

#include "engine/heap.h"

namespace geist::engine {

// Symbolic values as a program would write them, by the names that `names` has for them.
std::string describe(Context &context, const Frame &names, Term term);
std::string describe(Context &context, const Frame &names, const Chunk &chunk);
std::string describe(Context &context, const Frame &names, const Request &request);
/// The object of this type at the address, such as `p->next` or `a[i]`.
std::string describePlace(Context &context, const Frame &names, Term address, const ir::Type *type);

} // namespace geist::engine
