#pragma once

#include "check/unit.h"

namespace geist::check {

const ir::Expr *checkUnary(Unit &unit, const syntax::Expr &written);
const ir::Expr *checkBinary(Unit &unit, const syntax::Expr &written);
/// `=`, `+=`, `++` and the like.
const ir::Expr *checkAssignment(Unit &unit, const syntax::Expr &written);
const ir::Expr *checkTruncating(Unit &unit, const syntax::Expr &written);

const ir::Expr *applyOperator(Unit &unit, ir::Operator op, const ir::Expr *left,
                              const ir::Expr *right, Range range);

} // namespace geist::check
