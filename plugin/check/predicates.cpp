#include "check/predicates.h"

#include "check/assertions.h"
#include "check/names.h"
#include "check/precision.h"
#include "check/references.h"
#include "check/types.h"

namespace geist::check {
namespace {

using DeclKind = syntax::Decl::Kind;

/// Brings the indices and parameters of one declaration into scope.
ir::PredicateBody declareVariables(Unit &unit, const syntax::Decl &declaration,
                                   const ir::Predicate &predicate) {
  ir::PredicateBody body;
  body.typeParameters = predicate.typeParameters;
  body.indices = declareParameters(unit, declaration.indices);
  body.parameters = declareParameters(unit, declaration.parameters);
  return body;
}

DeclKind kindOf(const Environment &environment, const ir::Predicate &predicate) {
  if (predicate.isFamily)
    return DeclKind::PredicateFamily;
  return environment.predicateConstructors.contains(&predicate) ? DeclKind::PredicateConstructor
                                                                : DeclKind::Predicate;
}

void checkBody(Unit &unit, const syntax::Decl &declaration, ir::Predicate &predicate,
               std::vector<const ir::Function *> functions) {
  unit.context.subject = "a predicate";
  std::optional<ir::PredicateBody> body = redeclare(unit, declaration, predicate);
  if (body) {
    setFunctions(unit.environment, predicate, *body, std::move(functions));
    body->assertion = checkAssertion(unit, *declaration.body);
    if (unit.finish() && predicate.type->inputs)
      checkPrecise(unit, predicate, *body);
  }
  if (unit.finish(&predicate) && body)
    predicate.bodies.push_back(std::move(*body));
}

} // namespace

std::optional<ir::PredicateBody> redeclare(Unit &unit, const syntax::Decl &declaration,
                                           const ir::Predicate &predicate) {
  if (!predicate.isLocal &&
      !renameTypeParameters(unit, declaration.name, declaration.typeParameters,
                            predicate.typeParameters))
    return std::nullopt;
  ir::PredicateBody body = declareVariables(unit, declaration, predicate);
  const bool isInstance = declaration.kind == DeclKind::PredicateFamilyInstance;
  TypeList parameters = typesOf(body.parameters);
  for (const auto [own, declared, type] :
       llvm::zip(body.parameters, predicate.type->arguments, parameters))
    if (isInstance && declared->is(TypeKind::Any) && type->is(TypeKind::Inductive)) {
      if (!unit.environment.upcasts.hold(type, own->range))
        unit.markFailed();
      type = declared;
    }
  const ir::Type *type = unit.types.predicate(
      std::move(parameters),
      isInstance && !declaration.inputs ? predicate.type->inputs : declaration.inputs);
  if (unit.inference.unify(type, predicate.type) &&
      (isInstance || unit.inference.unify(typesOf(body.indices), predicate.indices)))
    return body;
  unit.failType(declaration.name.range,
                fmt::format("'{}' was declared with another signature, of type '{}'",
                            predicate.name, spell(predicate.type)));
  return std::nullopt;
}

void setFunctions(Environment &environment, const ir::Predicate &predicate, ir::PredicateBody &body,
                  std::vector<const ir::Function *> functions) {
  body.functions = std::move(functions);
  for (const auto [own, declared] : llvm::zip(body.parameters, predicate.type->arguments))
    if (declared->is(TypeKind::Any) && own->type != declared)
      environment.narrowedInstances[{&predicate, body.functions}] = typesOf(body.parameters);
}

void createSignature(Unit &unit, const syntax::Decl &declaration, ir::Predicate &predicate) {
  predicate.name = declaration.name.text.str();
  predicate.range = declaration.name.range;
  predicate.isFamily = declaration.kind == DeclKind::PredicateFamily;
  predicate.isCoinductive = declaration.isCoinductive;
  predicate.typeParameters = declareTypeParameters(unit, declaration.typeParameters);
  const ir::PredicateBody variables = declareVariables(unit, declaration, predicate);
  predicate.indices = typesOf(variables.indices);
  predicate.type = unit.types.predicate(typesOf(variables.parameters), declaration.inputs);
  if (declaration.kind == DeclKind::PredicateConstructor)
    unit.environment.predicateConstructors.insert(&predicate);
  for (const ir::Variable *index : variables.indices) {
    if (!predicate.isFamily) {
      if (!unit.environment.upcasts.hold(index->type, index->range))
        unit.markFailed();
    } else if (!unit.inference.unify(index->type, unit.types.voidPointer())) {
      unit.failType(index->range, "the index of a predicate family is a function: give it the "
                                  "type 'void *'");
    }
  }
}

ir::Predicate *findFamily(Unit &unit, const syntax::Name &name) {
  for (const Layer *layer : layersOf(unit))
    if (ir::Predicate *predicate = layer->predicates.lookup(name.text)) {
      if (predicate->isFamily)
        return predicate;
      unit.failType(name.range, fmt::format("'{}' is not a predicate family", predicate->name));
      return nullptr;
    }
  unknownName(unit, name, Sought::Function);
  return nullptr;
}

std::vector<const ir::Function *> checkIndices(Unit &unit, const syntax::Decl &instance,
                                               const ir::Predicate &family) {
  if (instance.functions.size() != family.indices.size())
    unit.wrongCount(instance.name.range, family.name, "function", family.indices.size(),
                    instance.functions.size());
  std::vector<const ir::Function *> functions;
  for (const syntax::Name &name : instance.functions)
    functions.push_back(checkFunctionName(unit, name, true));
  return functions;
}

void Predicates::declare(const syntax::Decl &declaration) {
  ir::Predicate *&predicate = environment.layerOf(declaration).predicates[declaration.name.text];
  if (predicate && (predicate->view || environment.generatedPredicates.contains(predicate) ||
                    kindOf(environment, *predicate) != declaration.kind ||
                    predicate->isCoinductive != declaration.isCoinductive ||
                    (declaration.body && definitions.contains(predicate)))) {
    environment.reportDuplicate(declaration.name, predicate->range);
    environment.damage.markBroken(predicate);
    environment.redefinedPredicates.insert(predicate);
    return;
  }
  Unit unit(environment, originOf(declaration));
  if (predicate) {
    redeclare(unit, declaration, *predicate);
  } else {
    predicate = environment.program.make<ir::Predicate>();
    createSignature(unit, declaration, *predicate);
  }
  if (unit.finish(predicate) && declaration.body)
    definitions[predicate] = &declaration;
}

void Predicates::checkInstance(const syntax::Decl &declaration) {
  Unit unit(environment, originOf(declaration));
  ir::Predicate *family = findFamily(unit, declaration.name);
  if (!family)
    return;
  std::vector<const ir::Function *> functions = checkIndices(unit, declaration, *family);
  const auto [earlier, isNew] =
      seenInstances.try_emplace({family, functions}, declaration.name.range);
  if (!isNew && !llvm::is_contained(functions, nullptr)) {
    environment.reportDuplicate(declaration.name, earlier->second);
    unit.markFailed();
  }
  checkBody(unit, declaration, *family, std::move(functions));
}

void Predicates::checkBodies() {
  for (const auto [predicate, declaration] : definitions) {
    Unit unit(environment, originOf(*declaration));
    checkBody(unit, *declaration, *predicate, {});
  }
  for (const syntax::Decl *instance : instances)
    checkInstance(*instance);
}

} // namespace geist::check
