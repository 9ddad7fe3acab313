#include "check/library_types.h"

#include "check/contracts.h"
#include "check/types.h"

namespace geist::check {

ir::FunctionType *declareLibraryType(Environment &environment, const syntax::Decl &declaration) {
  ir::FunctionType *&type = environment.functionTypes[declaration.name.text];
  if (type) {
    environment.reportDuplicate(declaration.name, type->self->range);
    return nullptr;
  }
  Unit unit(environment, Origin::Library);
  type = environment.program.make<ir::FunctionType>();
  type->name = declaration.name.text.str();
  type->self = unit.ghostVariable({"this", declaration.name.range}, unit.types.voidPointer());
  unit.finish(type);
  return type;
}

void checkLibraryType(Environment &environment, const syntax::Decl &declaration,
                      ir::FunctionType &type) {
  Unit unit(environment, Origin::Library);
  unit.scopes.add(*type.self);
  type.contract = checkContract(unit,
                                {declaration.name.range,
                                 {},
                                 declareParameters(unit, declaration.parameters),
                                 checkResultType(unit, *declaration.type),
                                 false,
                                 true},
                                declaration.clauses);
  unit.finish(&type);
}

} // namespace geist::check
