#pragma once

#include "engine/memory.h"

namespace geist::engine {

/// The value of an expression, with its effects done and its obligations proved. The value of a
/// place is its address, and is of no use for a variable of the store.
Results<Term> evaluate(Context &context, State state, const ir::Expr &expression);

/// Ghost expressions, from left to right.
Results<TermList> evaluateEach(Context &context, State state,
                               llvm::ArrayRef<const ir::Expr *> expressions);

/// Evaluates a condition and branches on it.
Results<bool> decide(Context &context, State state, const ir::Expr &condition);

/// Adds the chunks of a new object, with the initializer's value if there is one.
States initialize(Context &context, State state, const Object &object, const ir::Expr *initializer);

/// `[_]string(result, ...)`, up to the first NUL of `bytes`.
Term gainStringLiteral(Context &context, State &state, const std::string &bytes, Range range);

} // namespace geist::engine
