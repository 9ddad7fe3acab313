#pragma once

#include "check/unit.h"

namespace geist::check {

const ir::Stmt *checkCreateBox(Unit &unit, const syntax::Stmt &written);
const ir::Stmt *checkDisposeBox(Unit &unit, const syntax::Stmt &written);
/// `create_handle B_handle(box)` or `create_fresh_handle B_handle(box)`
const ir::Expr *checkNewHandle(Unit &unit, const syntax::Expr &written);

/// The clauses of `perform_action` that stand before its block, and those after it.
void checkActionStart(Unit &unit, const syntax::BoxClauses &written, ir::PerformAction &checked);
void checkActionEnd(Unit &unit, const syntax::BoxClauses &written, ir::PerformAction &checked);

} // namespace geist::check
