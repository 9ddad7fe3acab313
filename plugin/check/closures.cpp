// Lemmas inside a block, and the statements that make pointers to lemmas.

#include "check/body.h"

#include "check/calls.h"
#include "check/contracts.h"
#include "check/lemma_types.h"
#include "check/lemmas.h"
#include "check/names.h"
#include "check/places.h"
#include "check/references.h"

#include "llvm/Support/SaveAndRestore.h"

#include <fmt/core.h>

namespace geist::check {
namespace {

using DeclKind = syntax::Decl::Kind;

ir::Function *makeLemma(Unit &unit, const syntax::Name &name) {
  auto *lemma = unit.environment.program.make<ir::Function>();
  lemma->name = name.text.str();
  lemma->range = name.range;
  lemma->isLemma = lemma->isDefined = true;
  return lemma;
}

/// Null if such a declaration may stand in a block.
const char *obstacleIn(const syntax::Decl &declaration) {
  switch (declaration.kind) {
  case DeclKind::PredicateFamilyInstance: return nullptr;
  case DeclKind::Lemma:
    if (!declaration.hasBlock)
      return "a lemma without a proof inside a block";
    if (declaration.isAuto || declaration.clauses.nonghostCallersOnly)
      return "'lemma_auto' or 'nonghost_callers_only' inside a block";
    [[fallthrough]];
  case DeclKind::Predicate:
  case DeclKind::PredicateConstructor:
    return declaration.typeParameters.empty() ? nullptr : "type parameters inside a block";
  default: return "this kind of declaration inside a block";
  }
}

ir::Function *declareLocalLemma(Unit &unit, const syntax::Decl &declaration,
                                const ir::Variable &site) {
  if (const Lemma *rival = unit.scopes.findLemma(declaration.name.text);
      rival && rival->function->site == &site) {
    unit.environment.reportDuplicate(declaration.name, rival->function->range);
    unit.markFailed();
  }
  ir::Function *lemma = makeLemma(unit, declaration.name);
  lemma->site = &site;
  unit.scopes.declare(
      {lemma->name, nullptr, unit.environment.program.make(Lemma{lemma, {&declaration}, true})});
  return lemma;
}

void checkLocalContract(Unit &unit, const syntax::Decl &declaration, ir::Function &lemma) {
  {
    const AsDeclaration inside(unit, "a contract");
    lemma.parameters = declareParameters(unit, declaration.parameters);
    lemma.contract = unit.environment.program.make(checkContract(
        unit, {lemma.range, {}, lemma.parameters, checkResultType(unit, *declaration.type), true},
        declaration.clauses));
  }
  {
    const AsDeclaration inside(unit, "this argument");
    addLemmaClaims(unit, declaration, lemma);
  }
  for (ir::Conformance &claim : lemma.conformances)
    for (const ir::Type *&argument : claim.typeArguments)
      argument = unit.inference.resolve(argument);
}

/// Null after a report.
const ir::Function *findNamedLemma(Unit &unit, const syntax::Expr &written) {
  Lemma *lemma = written.kind == Written::Name ? findFunction(unit, written.text).lemma : nullptr;
  if (!lemma) {
    if (written.kind == Written::Name && !unit.scopes.find(written.text))
      unknownName(unit, nameOf(written), Sought::Function);
    else
      unit.failType(written.range, "expected the name of a lemma");
    return nullptr;
  }
  checkLemmaContract(unit.environment, *lemma);
  if (!lemma->function->contract)
    unit.giveUp(written.range);
  return lemma->function->contract ? lemma->function : nullptr;
}

void requireBelowLemmas(Unit &unit, Range range, const char *what) {
  if (!unit.isBelowLemmas)
    unit.fail(report::Kind::Termination, range,
              fmt::format("a lemma cannot {}: lemmas could then call each other for ever; only C "
                          "code and 'nonghost_callers_only' lemmas may",
                          what));
}

/// `call()`: the lemma on the closure's own parameters.
const ir::Expr *callOnParameters(Unit &unit, const ir::Function &lemma, const ir::Contract &closure,
                                 Range range) {
  const ir::Contract &contract = *lemma.contract;
  const Instantiation generic(unit, {}, contract.typeParameters, {});
  ir::Expr *call =
      unit.expression(ExprKind::Call, generic.apply(resultType(unit, contract)), range);
  call->function = &lemma;
  call->typeArguments = generic.arguments;
  for (const auto [passed, parameter] : llvm::zip(closure.parameters, contract.parameters)) {
    unit.inference.unify(passed->type, generic.apply(parameter->type));
    call->operands.push_back(readVariable(unit, *passed, range));
  }
  if (!closure.result)
    return call;
  unit.inference.unify(call->type, closure.result->type);
  return unit.expression(ExprKind::Assign, call->type, range,
                         {variablePlace(unit, *closure.result, range), call});
}

} // namespace

/// Declarations in a row may all mention each other.
const ir::Stmt *Body::checkLocalDeclarations(WrittenStatements written) {
  const Range range = written.front()->range;
  for (const syntax::Stmt *statement : written)
    if (const char *obstacle = obstacleIn(*statement->declaration)) {
      unit.unsupported(statement->range, obstacle);
      return orUnsupported(nothing(statement->range));
    }
  const ir::Variable &site = *unit.ghostVariable({"<site>", range}, unit.types.voidPointer());
  unit.scopes.add(site);
  std::vector<std::pair<ir::Predicate *, const syntax::Decl *>> predicates;
  std::vector<std::pair<ir::Function *, const syntax::Decl *>> lemmas;
  for (const syntax::Stmt *statement : written) {
    const syntax::Decl &declaration = *statement->declaration;
    if (declaration.kind == DeclKind::Lemma)
      lemmas.emplace_back(declareLocalLemma(unit, declaration, site), &declaration);
    else if (declaration.kind != DeclKind::PredicateFamilyInstance)
      predicates.emplace_back(&localPredicates.declare(declaration, site), &declaration);
  }
  for (const auto [predicate, declaration] : predicates)
    if (declaration->body)
      localPredicates.define(*predicate, *declaration, site);
  for (const syntax::Stmt *statement : written)
    if (statement->declaration->kind == DeclKind::PredicateFamilyInstance)
      localPredicates.addInstance(*statement->declaration, site);
  for (const auto [lemma, declaration] : lemmas)
    checkLocalContract(unit, *declaration, *lemma);
  ir::LocalDeclarations checked{&site, {}};
  const llvm::SaveAndRestore noCall(unit.closureCall, {});
  for (const auto [lemma, declaration] : lemmas) {
    checkInnerLemma(*lemma, *declaration->block);
    checked.lemmas.push_back(lemma);
  }
  return unit.statement(range, std::move(checked));
}

void Body::checkInnerLemma(ir::Function &lemma, const syntax::Stmt &written) {
  const Scope scope(unit.scopes);
  const llvm::SaveAndRestore captured(unit.capturedLocals, unit.scopes.all().size());
  const llvm::SaveAndRestore outerFunction(function, static_cast<const ir::Function *>(&lemma));
  const llvm::SaveAndRestore outerJumps(jumps, {});
  const llvm::SaveAndRestore outerLoop(loop, {});
  const llvm::SaveAndRestore belowLemmas(unit.isBelowLemmas, false);
  const llvm::SaveAndRestore<const char *> confinement(unit.confinement, "a lemma");
  const llvm::SaveAndRestore defers(unit.defersUnsupported, true);
  for (const ir::Variable *parameter : lemma.parameters)
    unit.scopes.add(*parameter);
  if (lemma.contract->precondition)
    for (const ir::Variable *variable : variablesOf(*lemma.contract->precondition))
      unit.scopes.add(*variable);
  lemma.body = block(written);
  lemma.position = outermost.position;
  lemma.rank = innerLemmas++;
}

const ir::Function *Body::checkClosure(const syntax::ConformanceProof &written,
                                       const ir::ProduceClosure &made) {
  const ir::Contract &promised = made.claim.type->contract;
  if (written.parameters.size() != promised.parameters.size()) {
    unit.wrongCount(written.claim.range, made.claim.type->name, "parameter",
                    promised.parameters.size(), written.parameters.size());
    return nullptr;
  }
  const auto variableFor = [&](const syntax::Name &name, const ir::Variable &model) {
    return unit.ghostVariable(name, substitute(unit.types, model.type, promised.typeParameters,
                                               made.claim.typeArguments));
  };
  auto *contract = unit.environment.program.make<ir::Contract>();
  for (const auto [name, model] : llvm::zip(written.parameters, promised.parameters))
    contract->parameters.push_back(variableFor(name, *model));
  if (promised.result)
    contract->result = variableFor({"result", written.claim.range}, *promised.result);
  ir::Function *closure = makeLemma(unit, written.claim.type);
  closure->contract = contract;
  closure->parameters = contract->parameters;
  const auto call = [&](Range range) {
    return callOnParameters(unit, *made.pointer->function, *contract, range);
  };
  const llvm::SaveAndRestore outerCall(unit.closureCall, {});
  if (made.pointer)
    unit.closureCall = call;
  checkInnerLemma(*closure, *written.closure);
  return closure;
}

const ir::Stmt *Body::checkProduceClosure(const syntax::Stmt &written) {
  const syntax::ConformanceProof &head = *written.proof;
  const llvm::SaveAndRestore defers(unit.defersUnsupported, false);
  ir::ProduceClosure made;
  const ir::Function *lemma = head.function ? findNamedLemma(unit, *head.function) : nullptr;
  if (lemma)
    made.pointer = lemmaAddress(unit, *lemma, head.function->range);
  if (head.closure && (lemma || !head.function)) {
    {
      const llvm::SaveAndRestore context(unit.context, {Context::Allows::Reads, "this argument"});
      made.claim = checkLemmaClaim(unit, head.claim).value_or(ir::Conformance{});
    }
    if (made.claim.type && (!lemma || requireServes(unit, *lemma, made.claim)))
      made.closure = checkClosure(head, made);
  } else if (lemma && lemma->conformances.empty()) {
    unit.failType(head.function->range,
                  fmt::format("'{0}' has no lemma type: declare it with ': T', or write "
                              "'({0}) : T(...)(...) {{ call(); }}' here",
                              lemma->name));
  } else if (lemma) {
    made.claim = lemma->conformances.front();
  }
  if (written.children.empty()) {
    requireBelowLemmas(unit, written.range, "keep a lemma pointer's chunk beyond a block");
    return unit.statement(written.range, std::move(made));
  }
  const syntax::Stmt &scope = *written.children[0];
  std::optional<Scope> names;
  if (!hasRealCode(scope))
    names.emplace(unit.scopes);
  made.scope = {
      checkEnclosed(scope.kind == syntax::Stmt::Kind::Block ? scope.children : written.children),
      {scope.range.last.isValid() ? scope.range.last : scope.range.first, {}}};
  return unit.statement(written.range, std::move(made));
}

const ir::Stmt *Body::checkDuplicate(const syntax::Expr &call) {
  requireBelowLemmas(unit, call.range, "duplicate a lemma pointer's chunk");
  const syntax::Expr &name = *call.operands.back();
  const bool isName = call.operands.size() == 2 && name.kind == Written::Name;
  const ir::FunctionType *type = isName ? findLemmaType(unit, name.text) : nullptr;
  if (!type)
    return nothing(unit.failType(call.range, "expected the name of a lemma type")->range);
  unit.use(type);
  return unit.statement(call.range, ir::DuplicateClosure{type});
}

} // namespace geist::check
