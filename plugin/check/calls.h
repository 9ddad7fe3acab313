#pragma once

#include "check/unit.h"

namespace geist::check {

using Arguments = llvm::ArrayRef<const syntax::Expr *>;

const ir::Expr *checkCall(Unit &unit, const syntax::Expr &written, const ir::Type *hint);

/// One argument for each type.
ExprList checkArguments(Unit &unit, Arguments written, llvm::ArrayRef<const ir::Type *> types);
/// The same, after checking their number. Empty after a report.
std::optional<ExprList> checkArgumentsOf(Unit &unit, const syntax::Name &callee, Arguments written,
                                         const TypeList &types);

/// A fixpoint or a constructor on any number of arguments. `name` has its type arguments.
const ir::Expr *applyFunction(Unit &unit, const ir::PureFunction &function,
                              const syntax::Expr &name, Arguments arguments, Range range,
                              const ir::Type *hint);
/// A value of Fixpoint type on one or more arguments.
const ir::Expr *applyValue(Unit &unit, const ir::Expr *function, Arguments arguments, Range range);
/// If it `takesPatterns`, an index may be `_` or `?x`.
const ir::Expr *predicateValue(Unit &unit, const ir::Predicate &predicate, const syntax::Expr &name,
                               Arguments indices, Range range, bool takesPatterns = false);

} // namespace geist::check
