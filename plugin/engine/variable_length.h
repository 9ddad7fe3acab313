#pragma once

#include "engine/memory.h"

namespace geist::engine {

/// Whether the local is an array whose length its type does not tell. Its declaration has the
/// length in the place of an initializer.
bool hasVariableLength(const ir::Variable &variable);

/// Adds the elements of such an array, uninitialized.
States gainVariableArray(Context &context, State state, const Object &array,
                         const ir::Expr *length);
/// Takes them back.
Results<Contents> takeVariableArray(Context &context, State state, const Object &array,
                                    Blame blame);

} // namespace geist::engine
