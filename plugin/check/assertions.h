#pragma once

#include "check/unit.h"

namespace geist::check {

class InnerEnsures;

/// Brings the variables that it binds on every path into scope.
const ir::Assertion *checkAssertion(Unit &unit, const syntax::Expr &written);
/// The same for a function's precondition, which may have `ensures` inside.
const ir::Assertion *checkPrecondition(Unit &unit, const syntax::Expr &written,
                                       InnerEnsures &ensures);
/// The same for the operand of `open`, whose patterns have the types that the body gives them.
const ir::Assertion *checkOpened(Unit &unit, const syntax::Expr &written);

/// Whether it is an Instance, a PointsTo or a Slice.
bool isChunk(const ir::Assertion &assertion);
/// Whether it stands for something that could not be checked.
bool isMalformed(const ir::Assertion &assertion);

} // namespace geist::check
