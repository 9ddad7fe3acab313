#pragma once

#include "engine/heap.h"

namespace geist::engine {

/// A `string` is also an array of characters, and characters up to a NUL are also a `string`. Gives
/// the heap the view that the request is for, wherever in the string or array it starts. Empty if
/// there is nothing to change.
std::optional<States> changeStringView(Context &context, const State &state,
                                       const Request &request);

/// Makes the string at `address` ahead of a search for it, if an array plainly holds one. The
/// search would get there too, but only after opening and closing every other string.
void prepareString(Context &context, State &state, Term address);

/// The same, for each argument that the precondition takes as a string.
void prepareStrings(Context &context, State &state, const ir::Contract &contract,
                    llvm::ArrayRef<Term> arguments);

/// The type of a `string`'s elements.
const ir::Type *characterType(const Context &context);

} // namespace geist::engine
