// A module's name is an integer of which nothing is known, so no module's chunk passes for
// another's.

#include "check/modules.h"

#include <fmt/core.h>

namespace geist::check {
namespace {

const ir::PureFunction *makeModule(Environment &environment, llvm::StringRef name, Range range) {
  return environment.program.make(ir::PureFunction{.name = name.str(),
                                                   .range = range,
                                                   .typeParameters = {},
                                                   .parameters = {},
                                                   .result = environment.types.plainInt()});
}

} // namespace

void nameOwnModule(Environment &environment, llvm::StringRef name) {
  const ir::PureFunction *&own = environment.program.module;
  if (!own)
    own = makeModule(environment, name, {});
  environment.modules.try_emplace(name, own);
}

void declareModule(Environment &environment, const syntax::Decl &declaration) {
  const syntax::Name &name = declaration.name;
  const ir::PureFunction *&module = environment.modules[name.text];
  if (!module)
    module = makeModule(environment, name.text, name.range);
  if (declaration.kind != syntax::Decl::Kind::ImportModule)
    return;
  ir::Program &program = environment.program;
  if (module == program.module || llvm::is_contained(program.importedModules, module))
    environment.failures.add(report::Kind::Name, name.range,
                             fmt::format("this file has the globals of '{}' already, and cannot "
                                         "import them a second time",
                                         name.text.str()));
  else
    program.importedModules.push_back(module);
}

const ir::Expr *moduleName(Unit &unit, const syntax::Expr &written) {
  if (written.kind != Written::Name || unit.scopes.find(written.text))
    return nullptr;
  const ir::PureFunction *module = unit.environment.modules.lookup(written.text);
  if (!module)
    return nullptr;
  ir::Expr *value = unit.expression(ExprKind::Apply, module->result, written.range);
  value->pure = module;
  return value;
}

} // namespace geist::check
