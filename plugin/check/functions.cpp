#include "check/functions.h"

#include "check/contracts.h"

namespace geist::check {
namespace {

/// What a declaration belongs to.
enum class Owner : uint8_t { Function, FunctionWithVarargs, Typedef };

ir::Contract checkRealContract(Unit &unit, const RealDeclaration &declaration,
                               TypeList typeParameters, Owner owner) {
  const Signature &signature = declaration.signature;
  VariableList parameters = signature.parameters;
  if (owner == Owner::FunctionWithVarargs) {
    Environment &environment = unit.environment;
    const ir::Inductive *vararg = environment.library.types.lookup("vararg").inductive;
    parameters.push_back(unit.ghostVariable(
        {"varargs", signature.range},
        vararg ? environment.libraryType("list", unit.types.inductive(*vararg, {}))
               : environment.invalid));
  }
  const Scope scope(unit.scopes);
  for (const ir::Variable *parameter : parameters)
    unit.scopes.add(*parameter);
  ir::Contract contract =
      checkContract(unit,
                    {signature.range, std::move(typeParameters), std::move(parameters),
                     signature.result, false, owner == Owner::Typedef},
                    declaration.clauses);
  contract.hasVarargs = owner == Owner::FunctionWithVarargs;
  return contract;
}

bool usesVarargs(const RealDeclaration &declaration) {
  const Signature &signature = declaration.signature;
  return llvm::any_of(signature.clauses,
                      [](const syntax::Token &token) { return token.text == "varargs"; }) &&
         llvm::none_of(signature.parameters,
                       [](const ir::Variable *parameter) { return parameter->name == "varargs"; });
}

/// Real calls have no type arguments to check.
TypeList declareUncheckedParameters(Unit &unit, llvm::ArrayRef<syntax::Name> names) {
  TypeList parameters = declareTypeParameters(unit, names);
  for (const ir::Type *parameter : parameters)
    unit.environment.upcasts.markUnchecked(parameter);
  return parameters;
}

bool hasContract(const RealDeclaration &declaration) {
  const syntax::Clauses &clauses = declaration.clauses;
  return clauses.precondition || clauses.isBroken;
}

void checkOwnContract(Environment &environment, ir::Function &function,
                      const RealDeclaration &declaration, Owner owner) {
  Unit unit(environment, Origin::Program);
  if (requireReadable(unit, declaration.clauses)) {
    ir::Contract contract = checkRealContract(
        unit, declaration, declareUncheckedParameters(unit, declaration.clauses.typeParameters),
        owner);
    if (unit.finish())
      function.contract = environment.program.make(std::move(contract));
  }
  function.isBroken |= !function.contract;
}

void checkPromise(Environment &environment, ir::Function &function,
                  const RealDeclaration &declaration, Owner owner) {
  Unit unit(environment, Origin::Program);
  const ir::Contract &own = *function.contract;
  const syntax::Name name{function.name, declaration.signature.range};
  TypeList types = typesOf(own.parameters);
  if (own.hasVarargs)
    types.pop_back();
  if (!std::ranges::equal(types, typesOf(declaration.signature.parameters), agree))
    unit.failType(name.range, fmt::format("this declaration of '{}' has other parameters than the "
                                          "one with its main contract",
                                          function.name));
  if (requireReadable(unit, declaration.clauses) &&
      renameTypeParameters(unit, name, declaration.clauses.typeParameters, own.typeParameters)) {
    ir::Contract promise = checkRealContract(unit, declaration, own.typeParameters, owner);
    if (unit.finish()) {
      function.promises.push_back(environment.program.make(std::move(promise)));
      return;
    }
  }
  function.isBroken = true;
}

void checkClaim(Environment &environment, ir::Function &function,
                const syntax::Conformance &written) {
  Unit unit(environment, Origin::Program);
  if (!function.contract && !function.isBroken)
    unit.fail(report::Kind::Syntax, written.range,
              fmt::format("'{}' needs its own 'requires' and 'ensures' to be a '{}'", function.name,
                          written.type.text.str()));
  auto claim = checkConformance(unit, written, function, function.contract);
  if (unit.finish() && claim && function.contract)
    function.conformances.push_back(std::move(*claim));
  else
    function.isBroken = true;
}

/// The type that a contract gives a parameter or result. Null if the two declarations disagree.
const ir::Type *attachedType(const ir::Type *stated, const ir::Type *real) {
  if (stated->is(TypeKind::Integer) && real->is(TypeKind::Integer) && stated->bits == real->bits)
    return real;
  return agree(stated, real) ? stated : nullptr;
}

Origin originOfExtern(const syntax::Decl &declaration) {
  return declaration.isFromLibrary ? Origin::LibraryExtern : Origin::Program;
}

/// Empty if the signatures disagree.
std::optional<Head> checkExternHead(Unit &unit, const syntax::Decl &declaration,
                                    const Signature &signature) {
  if (declaration.parameters.size() != signature.parameters.size())
    return std::nullopt;
  Head head{declaration.name.range,
            declareUncheckedParameters(unit, declaration.typeParameters),
            {},
            attachedType(checkResultType(unit, *declaration.type), signature.result)};
  const VariableList stated = declareParameters(unit, declaration.parameters);
  for (const auto [parameter, real] : llvm::zip(stated, signature.parameters)) {
    const ir::Type *type = attachedType(parameter->type, real->type);
    if (!type)
      return std::nullopt;
    head.parameters.push_back(unit.environment.program.make(
        ir::Variable{.name = parameter->name, .type = type, .range = parameter->range}));
    unit.scopes.add(*head.parameters.back());
  }
  return head.result ? std::optional(head) : std::nullopt;
}

/// Gives the contract `varargs`, unless a format tells what the further arguments are.
bool addVarargs(Unit &unit, const syntax::Decl &declaration, Head &head) {
  const llvm::StringRef name = declaration.name.text;
  const ir::Inductive *vararg = unit.environment.library.types.lookup("vararg").inductive;
  if (!declaration.isVariadic || !vararg ||
      (declaration.isFromLibrary && (name.ends_with("printf") || name.ends_with("scanf"))))
    return false;
  head.parameters.push_back(
      unit.ghostVariable({"varargs", head.name},
                         unit.environment.libraryType("list", unit.types.inductive(*vararg, {}))));
  unit.scopes.add(*head.parameters.back());
  return true;
}

/// Whether the declaration was meant for this function.
bool tryExtern(Environment &environment, const syntax::Decl &declaration, ir::Function &function,
               const Signature &signature) {
  if (declaration.isVariadic != function.isVariadic)
    return false;
  // A type in the library's signature that this program lacks is only a disagreement.
  report::Failures failures;
  Unit unit(environment, originOfExtern(declaration), failures);
  std::optional<Head> head = checkExternHead(unit, declaration, signature);
  if (!head && (declaration.isFromLibrary || failures.empty()))
    return false;
  if (head && requireReadable(unit, declaration.clauses)) {
    const bool hasVarargs = addVarargs(unit, declaration, *head);
    ir::Contract contract = checkContract(unit, *head, declaration.clauses);
    contract.hasVarargs = hasVarargs;
    if (unit.finish())
      function.contract = environment.program.make(std::move(contract));
  }
  function.isBroken |= !function.contract;
  for (report::Failure &failure : failures.take())
    environment.failures.add(failure.kind, failure.range, std::move(failure.message));
  return true;
}

} // namespace

void declareFunctionType(Environment &environment, FunctionTypedef &written) {
  const syntax::Name name{written.name, written.declaration.signature.range};
  ir::FunctionType *&slot = environment.functionTypes[written.name];
  if (slot) {
    environment.reportDuplicate(name, slot->self->range);
    return;
  }
  Unit unit(environment, Origin::Program);
  ir::FunctionType &type = *(written.type = slot = environment.program.make<ir::FunctionType>());
  type.name = written.name;
  type.self = unit.ghostVariable({"this", name.range}, unit.types.voidPointer());
  type.contract.typeParameters = declareUncheckedParameters(unit, written.ghost.typeParameters);
  type.ghostParameters = declareParameters(unit, written.ghost.parameters);
  if (written.ghost.isBroken)
    unit.skipMalformed();
  unit.finish(&type);
  if (type.ghostParameters.empty() && type.contract.typeParameters.empty() &&
      !written.ghost.isBroken)
    return;
  auto *evidence = environment.program.make<ir::Predicate>();
  evidence->name = "is_" + type.name;
  evidence->range = name.range;
  evidence->typeParameters = type.contract.typeParameters;
  TypeList parameters = typesOf(type.ghostParameters);
  parameters.insert(parameters.begin(), type.self->type);
  evidence->type = unit.types.predicate(parameters, parameters.size());
  type.evidence = evidence;
  environment.damage.addDependencies(evidence, {&type});
}

void checkFunctionType(Environment &environment, const FunctionTypedef &written) {
  if (!written.type || written.ghost.isBroken)
    return;
  ir::FunctionType &type = *written.type;
  const syntax::Clauses &clauses = written.declaration.clauses;
  Unit unit(environment, Origin::Program);
  renameTypeParameters(unit, {}, written.ghost.typeParameters, type.contract.typeParameters);
  unit.scopes.add(*type.self);
  for (const ir::Variable *parameter : type.ghostParameters)
    unit.scopes.add(*parameter);
  if (requireReadable(unit, clauses)) {
    if (clauses.precondition && clauses.conformances.empty() && clauses.typeParameters.empty())
      type.contract = checkRealContract(unit, written.declaration, type.contract.typeParameters,
                                        Owner::Typedef);
    else
      unit.fail(report::Kind::Syntax, clauses.range,
                "the contract of a function typedef starts with 'requires'");
  }
  unit.finish(&type);
}

void checkFunction(Environment &environment, ir::Function &function,
                   llvm::ArrayRef<RealDeclaration> declarations) {
  const Owner owner = function.isVariadic && llvm::any_of(declarations, usesVarargs)
                          ? Owner::FunctionWithVarargs
                          : Owner::Function;
  bool isFirst = true;
  for (const RealDeclaration &declaration : llvm::make_filter_range(declarations, hasContract)) {
    if (std::exchange(isFirst, false))
      checkOwnContract(environment, function, declaration, owner);
    else if (function.contract)
      checkPromise(environment, function, declaration, owner);
  }
  for (const RealDeclaration &declaration : declarations)
    for (const syntax::Conformance &claim : declaration.clauses.conformances)
      checkClaim(environment, function, claim);
}

void declareExtern(Environment &environment, const syntax::Decl &declaration) {
  const syntax::Clauses &clauses = declaration.clauses;
  if (!clauses.isBroken && (!clauses.precondition || !clauses.conformances.empty())) {
    environment.failures.add(report::Kind::Syntax, declaration.name.range,
                             "the contract of an 'extern' declaration starts with 'requires'");
    return;
  }
  auto &others = environment.layerOf(declaration).externs[declaration.name.text];
  // The library may describe the several signatures that C libraries give one name.
  if (!others.empty() && !declaration.isFromLibrary)
    environment.reportDuplicate(declaration.name, others.front()->name.range);
  others.push_back(&declaration);
}

void attachExtern(Environment &environment, ir::Function &function, const Signature &signature) {
  if (function.contract || function.isBroken || function.name == "main")
    return;
  auto candidates = environment.own.externs.lookup(function.name);
  if (function.isLibrary)
    candidates.append(environment.library.externs.lookup(function.name));
  for (const syntax::Decl *declaration : candidates)
    if (tryExtern(environment, *declaration, function, signature))
      return;
}

} // namespace geist::check
