#include "check/lemmas.h"

#include "check/body.h"
#include "check/contracts.h"
#include "check/lemma_types.h"
#include "check/triggers.h"
#include "ir/walk.h"

#include <algorithm>

namespace geist::check {
namespace {

bool requireContract(Unit &unit, const syntax::Decl &declaration) {
  const syntax::Clauses &clauses = declaration.clauses;
  if (!requireReadable(unit, clauses))
    return false;
  if (!clauses.precondition)
    unit.fail(
        report::Kind::Syntax, declaration.name.range,
        fmt::format("the lemma '{}' needs 'requires' and 'ensures'", declaration.name.text.str()));
  return clauses.precondition != nullptr;
}

/// A definition may leave out the last parameters of its prototype, if it has no use for them.
bool hasSignatureOf(Unit &unit, const Head &head, const ir::Contract &contract) {
  TypeList shared = typesOf(head.parameters);
  shared.resize(std::min(shared.size(), contract.parameters.size()));
  return unit.inference.unify(shared, typesOf(contract.parameters)) &&
         unit.inference.unify(head.result, resultType(unit, contract));
}

/// A fact with one type parameter and no parameter is about that type, wherever nothing else tells.
void preferOwnType(Unit &unit, const ir::Contract &contract) {
  if (contract.typeParameters.size() == 1 && contract.parameters.empty() &&
      ir::isPure(*contract.precondition) && ir::isPure(*contract.postcondition))
    unit.inference.closeAll(contract.typeParameters.front());
}

/// The contract of one declaration. `main` is null for the first. Null after a report.
const ir::Contract *checkDeclaration(Environment &environment, const syntax::Decl &declaration,
                                     const ir::Contract *main) {
  Unit unit(environment, originOf(declaration));
  if (!requireContract(unit, declaration) ||
      (main && !renameTypeParameters(unit, declaration.name, declaration.typeParameters,
                                     main->typeParameters)))
    return nullptr;
  Head head{declaration.name.range,
            main ? main->typeParameters : declareTypeParameters(unit, declaration.typeParameters),
            declareParameters(unit, declaration.parameters),
            checkResultType(unit, *declaration.type), true};
  if (main && !hasSignatureOf(unit, head, *main))
    unit.failType(declaration.name.range,
                  fmt::format("this declaration of '{}' has another signature than the one with "
                              "its main contract",
                              declaration.name.text.str()));
  ir::Contract contract = checkContract(unit, std::move(head), declaration.clauses);
  preferOwnType(unit, contract);
  return unit.finish() ? environment.program.make(std::move(contract)) : nullptr;
}

/// Another file sees only a prototype, so each must tell who may call the lemma.
bool checkCallers(Environment &environment, const Lemma &lemma) {
  const ir::Function &function = *lemma.function;
  if (!function.nonghostCallersOnly)
    return true;
  for (const syntax::Decl *declaration : lemma.declarations)
    if (declaration->isAuto ||
        (!declaration->clauses.nonghostCallersOnly && !declaration->hasBlock)) {
      environment.failures.add(report::Kind::Syntax, declaration->name.range,
                               fmt::format("'{}' is 'nonghost_callers_only', so {}", function.name,
                                           declaration->isAuto ? "it cannot be a 'lemma_auto'"
                                                               : "this prototype must say so too"));
      return false;
    }
  return true;
}

bool checkClaims(Environment &environment, const Lemma &lemma) {
  Unit unit(environment, originOf(*lemma.declarations.front()));
  for (const syntax::Decl *declaration : lemma.declarations) {
    if (!declaration->typeParameters.empty() && !declaration->clauses.conformances.empty())
      unit.unsupported(declaration->clauses.conformances.front().range,
                       "': T' on a generic lemma; write '(l) : T<...>(...)(...) { call(); }' where "
                       "the chunk is produced");
    else
      addLemmaClaims(unit, *declaration, *lemma.function);
  }
  if (!unit.finish())
    return false;
  for (ir::Conformance &claim : lemma.function->conformances)
    for (const ir::Type *&argument : claim.typeArguments)
      argument = unit.inference.resolve(argument);
  return true;
}

bool checkContracts(Environment &environment, const Lemma &lemma) {
  ir::Function &function = *lemma.function;
  function.contract = checkDeclaration(environment, *lemma.declarations.front(), nullptr);
  if (!function.contract)
    return false;
  function.parameters = function.contract->parameters;
  for (const syntax::Decl *prototype : llvm::drop_begin(lemma.declarations)) {
    const ir::Contract *promise = checkDeclaration(environment, *prototype, function.contract);
    if (!promise)
      return false;
    function.promises.push_back(promise);
  }
  return checkCallers(environment, lemma) && checkClaims(environment, lemma) &&
         (!function.isAuto || checkAutoLemma(environment, lemma));
}

} // namespace

Lemma *declareLemma(Environment &environment, const syntax::Decl &declaration, unsigned position) {
  Layer &layer = environment.layerOf(declaration);
  const syntax::Name &name = declaration.name;
  if (const ir::PureFunction *rival = layer.functions.lookup(name.text)) {
    environment.reportDuplicate(name, rival->range);
    return nullptr;
  }
  Lemma &lemma = layer.lemmas[name.text];
  const bool isNew = !lemma.function;
  if (isNew)
    lemma.function = environment.program.make<ir::Function>();
  ir::Function &function = *lemma.function;
  if (function.isDefined && declaration.hasBlock) {
    environment.reportDuplicate(name, function.range);
    return nullptr;
  }
  function.isAuto |= declaration.isAuto;
  function.nonghostCallersOnly |= declaration.clauses.nonghostCallersOnly;
  if (!isNew && !declaration.hasBlock) {
    lemma.declarations.push_back(&declaration);
    return nullptr;
  }
  lemma.declarations.insert(lemma.declarations.begin(), &declaration);
  function.name = name.text.str();
  function.range = name.range;
  function.isLemma = true;
  function.isLibrary = declaration.isFromLibrary;
  function.isDefined = declaration.hasBlock;
  function.position = position;
  return isNew ? &lemma : nullptr;
}

void checkLemmaContract(Environment &environment, Lemma &lemma) {
  if (std::exchange(lemma.isChecked, true))
    return;
  ir::Function &function = *lemma.function;
  environment.program.functions.push_back(&function);
  if (checkContracts(environment, lemma))
    return;
  function.isBroken = true;
  function.contract = nullptr;
  function.promises.clear();
  function.conformances.clear();
}

void checkLemmaBody(Environment &environment, const Lemma &lemma) {
  const syntax::Decl &definition = *lemma.declarations.front();
  if (!lemma.function->contract || !definition.block)
    return;
  Body body(environment, *lemma.function, originOf(definition));
  lemma.function->body = body.checkLemmaBlock(*definition.block);
  preferOwnType(body.unit, *lemma.function->contract);
  body.finish();
}

} // namespace geist::check
