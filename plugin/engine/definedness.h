#pragma once

#include "engine/context.h"

namespace geist::engine {

/// The result of an operator or conversion in real code, once it is proved to be defined and to
/// fit its type. Null if it failed. `update` is the `+=` or `++` that it is a part of, if any.
Term computeChecked(Context &context, State &state, const ir::Expr &operation,
                    llvm::ArrayRef<Term> operands, const ir::Expr *update = nullptr);

/// Proves `goal`, about the limits of `pointer`, knowing of the memory that the path has owned.
bool requireLimits(Context &context, const State &state, Term pointer, Term goal,
                   Explanation explain);
/// Proves that `moved`, which arithmetic made from `origin`, still points into the same object.
bool requireWithinObject(Context &context, const State &state, const ir::Expr &source, Term origin,
                         Term moved);
/// The same, and learns that it is not null if `origin` is not.
bool checkPointerSum(Context &context, State &state, const ir::Expr &source, Term origin,
                     Term moved);
/// A member of which a cell is owned is not at null. Saying so of every cell as it is gained would
/// make a long function quadratic.
void learnMemberAddress(Context &context, State &state, Term member);
/// Proves that `&parent->field` names a field of an object.
bool requireFieldExists(Context &context, const State &state, const ir::Expr &source, Term address);

/// Where an annotation casts a C pointer variable to an integer, it learns what C code would.
void learnCastAddresses(Context &context, State &state, const ir::Expr &ghost);

} // namespace geist::engine
