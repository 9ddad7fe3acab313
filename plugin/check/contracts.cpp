#include "check/contracts.h"

#include "check/assertions.h"
#include "check/calls.h"
#include "check/expressions.h"
#include "check/inner_ensures.h"
#include "check/modules.h"
#include "check/names.h"
#include "check/patterns.h"
#include "ir/walk.h"

#include "llvm/Support/SaveAndRestore.h"

namespace geist::check {
namespace {

void addBound(const ir::Pattern &pattern, VariableList &variables) {
  if (pattern.variable)
    variables.push_back(pattern.variable);
  for (const ir::Pattern &field : pattern.fields)
    addBound(field, variables);
}

/// The variables that an assertion binds on every path.
void addBound(const ir::Assertion &assertion, VariableList &variables) {
  if (const auto *conjunction = std::get_if<ir::Conjunction>(&assertion.node))
    for (const ir::Assertion *part : conjunction->parts)
      addBound(*part, variables);
  if (const auto *instance = std::get_if<ir::Instance>(&assertion.node))
    for (const ir::Expr *index : instance->predicate->operands)
      if (index->kind == ExprKind::Omitted && index->variable)
        variables.push_back(index->variable);
  for (const ir::Pattern *pattern : patternsOf(assertion))
    addBound(*pattern, variables);
}

/// `main`, `main_full(module)` or `custom_main_spec`, whose meaning the engine knows.
std::optional<ir::Conformance> checkEntryPoint(Unit &unit, const syntax::Conformance &written,
                                               const ir::Function &function) {
  const llvm::StringRef name = written.type.text;
  const size_t wanted = name == "main_full" ? 1 : 0;
  if (function.name != "main") {
    unit.failType(written.range, fmt::format("only the function 'main' can be a '{}'", name.str()));
    return std::nullopt;
  }
  if (written.arguments.size() != wanted) {
    unit.wrongCount(written.range, name, "argument", wanted, written.arguments.size());
    return std::nullopt;
  }
  auto *type = unit.environment.program.make<ir::FunctionType>();
  type->name = name.str();
  ir::Conformance claim{written.range, type, {}, {}};
  for (const syntax::Expr *argument : written.arguments) {
    const ir::Expr *module = moduleName(unit, *argument);
    claim.arguments.push_back(module ? module
                                     : unit.failType(argument->range, "expected a module's name"));
    type->ghostParameters.push_back(
        unit.ghostVariable({"module", argument->range}, unit.types.plainInt()));
  }
  return claim;
}

void requireSameSignature(Unit &unit, const ir::Function &function, const ir::Contract &contract,
                          const ir::Conformance &claim) {
  const ir::Contract &wanted = claim.type->contract;
  const auto differs = [&](const std::string &how) {
    unit.failType(claim.range,
                  fmt::format("'{}' cannot be a '{}': {}", function.name, claim.type->name, how));
  };
  if (function.isVariadic)
    return differs("it is variadic");
  if (contract.parameters.size() != wanted.parameters.size())
    return differs(fmt::format("it has {} parameter{}, not {}", contract.parameters.size(),
                               contract.parameters.size() == 1 ? "" : "s",
                               wanted.parameters.size()));
  for (const auto [index, own, other] : llvm::enumerate(contract.parameters, wanted.parameters))
    if (!agree(own->type, other->type))
      return differs(fmt::format("parameter {} has type '{}', not '{}'", index + 1,
                                 spell(own->type), spell(other->type)));
  if (!agree(resultType(unit, contract), resultType(unit, wanted)))
    differs(fmt::format("it returns '{}', not '{}'", spell(resultType(unit, contract)),
                        spell(resultType(unit, wanted))));
}

/// The predicates in the assertion whose type arguments are written out.
ExprList writtenInstances(const ir::Assertion &assertion) {
  ExprList heads;
  ir::walk(assertion, [&](const ir::Assertion &part) {
    const auto *instance = std::get_if<ir::Instance>(&part.node);
    if (instance && instance->predicate->predicate && instance->predicate->flag)
      heads.push_back(instance->predicate);
  });
  return heads;
}

/// The proof would take `p<int>` for `p<char>`, since ghost integers have no width. But a claim
/// that spells out one where the function has the other is a slip.
void requireSameTypeArguments(Unit &unit, const ir::Function &function,
                              const ir::Contract &contract, const ir::Conformance &claim) {
  const ir::Contract &promised = claim.type->contract;
  if (claim.typeArguments.empty() || !promised.precondition)
    return;
  const ExprList offers = writtenInstances(*promised.precondition);
  for (const ir::Expr *needed : writtenInstances(*contract.precondition)) {
    const auto isRival = [&](const ir::Expr *offer) {
      return offer->predicate == needed->predicate;
    };
    const auto fits = [&](const ir::Expr *offer) {
      TypeList types = offer->typeArguments;
      for (const ir::Type *&type : types)
        type = substitute(unit.types, type, promised.typeParameters, claim.typeArguments);
      return isRival(offer) && !ir::differInWidth(types, needed->typeArguments);
    };
    if (llvm::any_of(offers, isRival) && llvm::none_of(offers, fits))
      unit.failType(claim.range,
                    fmt::format("'{}' cannot be this '{}': they have different integer types as "
                                "the type arguments of '{}'",
                                function.name, claim.type->name, needed->predicate->name));
  }
}

const ir::Predicate *updateState(Unit &unit, const ir::Contract &contract, const char *name,
                                 TypeList parameters) {
  auto *predicate = unit.environment.program.make<ir::Predicate>();
  predicate->name = name;
  predicate->range = contract.range;
  predicate->typeParameters = contract.typeParameters;
  predicate->type = unit.types.predicate(std::move(parameters), 0);
  predicate->isLocal = true;
  return predicate;
}

const ir::GhostUpdate *checkUpdate(Unit &unit, const ir::Contract &contract,
                                   const syntax::Clauses &clauses) {
  auto *update = unit.environment.program.make<ir::GhostUpdate>();
  update->range = clauses.updateBefore->range;
  update->before = checkAssertion(unit, *clauses.updateBefore);
  addBound(*update->before, update->variables);
  update->boundBefore = update->variables.size();
  update->after = checkAssertion(unit, *clauses.updateAfter);
  addBound(*update->after, update->variables);
  TypeList types;
  for (const ir::Variable *variable : update->variables) {
    if (unit.inference.hasOpenPart(variable->type))
      unit.failType(variable->range, fmt::format("cannot tell the type of '{}': write the type "
                                                 "arguments of its predicate",
                                                 variable->name));
    types.push_back(unit.inference.resolve(variable->type));
  }
  update->pending = updateState(unit, contract, "update_pending", {});
  update->done = updateState(unit, contract, "update_done", std::move(types));
  return update;
}

void rejectMisplaced(Unit &unit, const Head &head, const syntax::Clauses &clauses) {
  const auto reject = [&](llvm::StringRef clause, const char *owner) {
    unit.fail(report::Kind::Syntax, clauses.range,
              fmt::format("'{}' is only for {}", clause.str(), owner));
  };
  if (clauses.nonghostCallersOnly && (!head.isGhost || head.isTypedef))
    reject("nonghost_callers_only", "lemmas");
  if (!clauses.atomicity.text.empty() && (head.isGhost || head.isTypedef))
    reject(clauses.atomicity.text, "C functions");
  if (clauses.decreases && head.isTypedef)
    reject("decreases", "functions, lemmas and loops: a call through a pointer lowers no measure");
  if (clauses.updateBefore && head.isGhost)
    reject("updates", "C functions and their typedefs");
}

} // namespace

bool requireReadable(Unit &unit, const syntax::Clauses &clauses) {
  if (clauses.isBroken)
    unit.skipMalformed();
  return !clauses.isBroken;
}

ir::Contract checkContract(Unit &unit, Head head, const syntax::Clauses &clauses) {
  const llvm::SaveAndRestore context(unit.context, {Context::Allows::Values, "a contract"});
  const llvm::SaveAndRestore hasThread(unit.hasThread, true);
  const Scope scope(unit.scopes);
  rejectMisplaced(unit, head, clauses);
  ir::Contract contract{.range = clauses.range,
                        .typeParameters = std::move(head.typeParameters),
                        .parameters = std::move(head.parameters),
                        .terminates = clauses.terminates};
  if (!head.result->is(TypeKind::Void)) {
    ir::Variable *result = unit.ghostVariable({"result", head.name}, head.result);
    result->isGhost = head.isGhost;
    contract.result = result;
  }
  InnerEnsures inner(unit, contract.result);
  contract.precondition = checkPrecondition(unit, *clauses.precondition, inner);
  if (clauses.decreases)
    contract.decreases = expect(unit, *clauses.decreases, unit.types.plainInt());
  if (!clauses.atomicity.text.empty())
    contract.atomicity = clauses.atomicity.text == "atomic" ? ir::Contract::Atomicity::Atomic
                                                            : ir::Contract::Atomicity::NotAtomic;
  if (clauses.updateBefore)
    contract.update = checkUpdate(unit, contract, clauses);
  if (contract.result)
    unit.scopes.add(*contract.result);
  contract.postcondition =
      inner.postcondition(*contract.precondition, *checkAssertion(unit, *clauses.postcondition));
  return contract;
}

VariableList variablesOf(const ir::Assertion &assertion) {
  VariableList variables;
  addBound(assertion, variables);
  return variables;
}

const ir::Type *resultType(Unit &unit, const ir::Contract &contract) {
  return contract.result ? contract.result->type : unit.simple(TypeKind::Void);
}

bool agree(const ir::Type *left, const ir::Type *right) {
  return left == right || (left->is(TypeKind::Pointer) && right->is(TypeKind::Pointer));
}

std::optional<ir::Conformance> checkConformance(Unit &unit, const syntax::Conformance &written,
                                                const ir::Function &function,
                                                const ir::Contract *contract) {
  const llvm::StringRef name = written.type.text;
  const ir::FunctionType *type = unit.environment.functionTypes.lookup(name);
  if (!type && !unit.isBody &&
      (name == "main" || name == "main_full" || name == "custom_main_spec"))
    return checkEntryPoint(unit, written, function);
  if (!type) {
    unknownName(unit, written.type, Sought::FunctionType);
    return std::nullopt;
  }
  if (unit.environment.damage.isBroken(type)) {
    unit.giveUp(written.range);
    return std::nullopt;
  }
  const Instantiation generic(unit, written.type, type->contract.typeParameters,
                              written.typeArguments);
  auto arguments = checkArgumentsOf(unit, written.type, written.arguments,
                                    generic.apply(typesOf(type->ghostParameters)));
  if (!arguments)
    return std::nullopt;
  ir::Conformance claim{written.range, type, generic.arguments, std::move(*arguments)};
  for (const ir::Type *&argument : claim.typeArguments) {
    argument = unit.inference.resolve(argument);
    if (unit.inference.hasOpenPart(argument))
      unit.failType(written.range, fmt::format("the type arguments of '{0}' cannot be inferred: "
                                               "write '{0}<...>'",
                                               name.str()));
  }
  if (contract) {
    requireSameSignature(unit, function, *contract, claim);
    requireSameTypeArguments(unit, function, *contract, claim);
  }
  return claim;
}

} // namespace geist::check
