#pragma once

#include "engine/context.h"

namespace geist::engine {

/// Whether the expression is `row + index`, where `row` is one row of an array of arrays.
bool indexesRow(const ir::Expr &sum);

/// The rows are owned as one range, but `m[0][j]` must not reach into the next (C11 6.5.6p8).
/// A pointer that is not followed may be just past the row. True for any other expression.
bool staysInRow(Context &context, const State &state, const ir::Expr &sum,
                llvm::ArrayRef<Term> operands, bool isFollowed);

} // namespace geist::engine
