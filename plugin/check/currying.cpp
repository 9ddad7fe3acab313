// A predicate constructor on a part of its first argument list.

#include "check/currying.h"

#include "check/places.h"
#include "check/references.h"
#include "check/types.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::check {
namespace {

/// `fixpoint predicate(...) c(indices) { return c(indices); }`
const ir::PureFunction *makeFixpoint(Unit &unit, const ir::Predicate &predicate) {
  ir::PureFunction function{.name = predicate.name,
                            .range = predicate.range,
                            .typeParameters = predicate.typeParameters,
                            .parameters = {},
                            .result = predicate.type};
  TypeList types = predicate.indices;
  if (predicate.site)
    types.insert(types.begin(), predicate.site->type);
  ir::Expr *body = unit.expression(ExprKind::PredicateValue, predicate.type, predicate.range);
  body->predicate = &predicate;
  body->typeArguments = predicate.typeParameters;
  for (const ir::Type *type : types) {
    function.parameters.push_back(unit.ghostVariable({"_", predicate.range}, type));
    body->operands.push_back(readVariable(unit, *function.parameters.back(), predicate.range));
  }
  function.body = body;
  return unit.environment.program.make(std::move(function));
}

} // namespace

bool isCurried(const Unit &unit, const ir::Predicate &predicate, size_t arguments,
               const ir::Type *hint) {
  return arguments < predicate.indices.size() && !(hint && hint->is(TypeKind::Predicate)) &&
         unit.environment.predicateConstructors.contains(&predicate);
}

const ir::Expr *curriedConstructor(Unit &unit, const ir::Predicate &predicate,
                                   const syntax::Expr &name, Arguments arguments, Range range) {
  unit.use(&predicate);
  const ir::PureFunction *&function = unit.environment.curriedConstructors[&predicate];
  if (!function)
    function = makeFixpoint(unit, predicate);
  ir::Expr *value = unit.expression(ExprKind::PureValue, predicate.type, range);
  value->pure = function;
  const TypeList none;
  const Instantiation generic(
      unit, nameOf(name), predicate.isLocal ? none : predicate.typeParameters, name.typeArguments);
  value->typeArguments = predicate.isLocal ? predicate.typeParameters : generic.arguments;
  for (const ir::Variable *parameter : llvm::reverse(value->pure->parameters))
    value->type = unit.types.fixpoint(parameter->type, value->type);
  value->type = generic.apply(value->type);
  if (predicate.site)
    value = unit.expression(ExprKind::ApplyValue, value->type->arguments[1], range,
                            {value, readVariable(unit, *predicate.site, range)});
  return arguments.empty() ? value : applyValue(unit, value, arguments, range);
}

} // namespace geist::check
