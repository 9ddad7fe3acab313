#pragma once

#include "check/unit.h"

namespace geist::check {

/// Makes `name` stand for this file, unless it is a module's name already.
void nameOwnModule(Environment &environment, llvm::StringRef name);
/// `require_module` or `import_module`
void declareModule(Environment &environment, const syntax::Decl &declaration);
/// Null unless `written` is the name of a module, and of no variable.
const ir::Expr *moduleName(Unit &unit, const syntax::Expr &written);

} // namespace geist::check
