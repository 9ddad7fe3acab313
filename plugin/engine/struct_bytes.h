#pragma once

#include "engine/context.h"

namespace geist::engine {

/// {chars_(p, sizeof *p, _)} close_struct(p) {*p |-> _}, at an aligned place in a `malloc_block`.
States closeStruct(Context &context, State state, const ir::Expr &pointer, Range range);
/// {*p |-> _} open_struct(p) {chars_(p, sizeof *p, _)}
States openStruct(Context &context, State state, const ir::Expr &pointer, Range range);

} // namespace geist::engine
