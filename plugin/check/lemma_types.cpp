#include "check/lemma_types.h"

#include "check/calls.h"
#include "check/contracts.h"
#include "check/names.h"

#include <fmt/core.h>

namespace geist::check {
namespace {

/// Null if the declaration has been reported as a second one of its name.
const TypeName *entryOf(Environment &environment, const syntax::Decl &declaration) {
  const TypeName &entry = environment.layerOf(declaration).types[declaration.name.text];
  return entry.declaration == &declaration ? &entry : nullptr;
}

} // namespace

void declareLemmaType(Environment &environment, const syntax::Decl &declaration) {
  const TypeName *entry = entryOf(environment, declaration);
  if (!entry)
    return;
  ir::FunctionType &type = *entry->lemmaType;
  Unit unit(environment, originOf(declaration));
  type.self = unit.ghostVariable({"this", declaration.name.range}, unit.types.pointer(entry->type));
  type.contract.typeParameters = declareTypeParameters(unit, declaration.typeParameters);
  type.ghostParameters = declareParameters(unit, declaration.indices);
  TypeList parameters = typesOf(type.ghostParameters);
  parameters.insert(parameters.begin(), type.self->type);
  ir::Predicate *evidence = environment.generatePredicate(
      declaration, {"is_" + type.name, declaration.name.range}, parameters, parameters.size());
  evidence->typeParameters = type.contract.typeParameters;
  type.evidence = evidence;
  environment.damage.addDependencies(evidence, {&type});
  unit.use(evidence);
  unit.finish(&type);
}

void checkLemmaType(Environment &environment, const syntax::Decl &declaration) {
  const TypeName *entry = entryOf(environment, declaration);
  if (!entry)
    return;
  ir::FunctionType &type = *entry->lemmaType;
  Unit unit(environment, originOf(declaration));
  renameTypeParameters(unit, {}, declaration.typeParameters, type.contract.typeParameters);
  unit.scopes.add(*type.self);
  for (const ir::Variable *parameter : type.ghostParameters)
    unit.scopes.add(*parameter);
  if (!declaration.clauses.conformances.empty())
    unit.fail(report::Kind::Syntax, declaration.clauses.range,
              "the contract of a lemma type starts with 'requires'");
  type.contract = checkContract(unit,
                                {declaration.name.range, type.contract.typeParameters,
                                 declareParameters(unit, declaration.parameters),
                                 checkResultType(unit, *declaration.type), true, true},
                                declaration.clauses);
  unit.finish(&type);
}

std::optional<ir::Conformance> checkLemmaClaim(Unit &unit, const syntax::Conformance &written) {
  const ir::FunctionType *type = findLemmaType(unit, written.type.text);
  if (!type) {
    unknownName(unit, written.type, Sought::LemmaType);
    return std::nullopt;
  }
  if (unit.environment.damage.isBroken(type)) {
    unit.giveUp(written.range);
    return std::nullopt;
  }
  const Instantiation generic(unit, written.type, type->contract.typeParameters,
                              written.typeArguments);
  // Only for the sake of its type arguments, which are checked as those of any expression.
  ir::Expr *evidence =
      unit.expression(ExprKind::PredicateValue, generic.apply(type->evidence->type), written.range);
  evidence->predicate = type->evidence;
  evidence->typeArguments = generic.arguments;
  auto arguments = checkArgumentsOf(unit, written.type, written.arguments,
                                    generic.apply(typesOf(type->ghostParameters)));
  if (!arguments)
    return std::nullopt;
  return ir::Conformance{written.range, type, generic.arguments, std::move(*arguments)};
}

bool requireServes(Unit &unit, const ir::Function &lemma, const ir::Conformance &claim) {
  if (lemma.nonghostCallersOnly) {
    unit.fail(report::Kind::Termination, claim.range,
              fmt::format("'{}' is 'nonghost_callers_only', and any lemma could call it through a "
                          "pointer",
                          lemma.name));
    return false;
  }
  const auto signatureOf = [&](const ir::Contract &contract, const TypeList &typeArguments) {
    TypeList types = typesOf(contract.parameters);
    types.push_back(resultType(unit, contract));
    for (const ir::Type *&type : types)
      type = substitute(unit.types, type, contract.typeParameters, typeArguments);
    return types;
  };
  const Instantiation own(unit, {}, lemma.contract->typeParameters, {});
  if (unit.inference.unify(signatureOf(*lemma.contract, own.arguments),
                           signatureOf(claim.type->contract, claim.typeArguments)))
    return true;
  unit.failType(claim.range,
                fmt::format("'{}' cannot be a '{}': their parameters or results differ", lemma.name,
                            claim.type->name));
  return false;
}

void addLemmaClaims(Unit &unit, const syntax::Decl &declaration, ir::Function &lemma) {
  for (const syntax::Conformance &written : declaration.clauses.conformances)
    if (auto claim = checkLemmaClaim(unit, written); claim && requireServes(unit, lemma, *claim))
      lemma.conformances.push_back(std::move(*claim));
}

} // namespace geist::check
