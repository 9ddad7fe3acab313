#include "check/calls.h"

#include "check/contracts.h"
#include "check/conversions.h"
#include "check/currying.h"
#include "check/expressions.h"
#include "check/lemmas.h"
#include "check/names.h"
#include "check/patterns.h"
#include "check/places.h"
#include "check/references.h"
#include "check/types.h"

namespace geist::check {
namespace {

/// Whether it could be an integer, a real or a null pointer.
bool isConstantNumber(const syntax::Expr &written) {
  if (written.kind == Written::Unary || written.kind == Written::Binary)
    return llvm::all_of(written.operands,
                        [](const syntax::Expr *operand) { return isConstantNumber(*operand); });
  return written.kind == Written::Integer;
}

/// Lets the expected type choose type arguments, where the two must agree in the end.
void followHint(Unit &unit, const ir::Type *result, const ir::Type *hint) {
  if (hint && result->kind == hint->kind &&
      (result->is(TypeKind::Inductive) || result->is(TypeKind::Fixpoint)))
    unit.inference.unify(result, hint);
}

/// Arguments of which some may be `_`. If they `bind`, they may also be `?x`, and each has a
/// variable.
std::optional<ExprList> checkOpenArguments(Unit &unit, const syntax::Name &callee,
                                           Arguments written, const TypeList &types, bool bind) {
  const auto isOpen = [&](const syntax::Expr *argument) {
    return argument->kind == Written::Wildcard || (bind && argument->kind == Written::Bind);
  };
  if (written.size() != types.size() || llvm::none_of(written, isOpen))
    return checkArgumentsOf(unit, callee, written, types);
  ExprList arguments;
  for (const auto [text, type] : llvm::zip(written, types)) {
    if (!isOpen(text)) {
      arguments.push_back(expect(unit, *text, type));
      continue;
    }
    ir::Expr *omitted = unit.expression(ExprKind::Omitted, type, text->range);
    if (text->kind == Written::Bind)
      omitted->variable = checkPattern(unit, *text, type).variable;
    else if (bind)
      omitted->variable = unit.ghostVariable({"_", text->range}, type);
    arguments.push_back(omitted);
  }
  return arguments;
}

bool requireEffects(Unit &unit, const syntax::Name &callee, const char *noun) {
  if (unit.context.allows != Context::Allows::Effects)
    unit.failType(callee.range, fmt::format("{} cannot call the {} '{}': only fixpoints compute "
                                            "values here",
                                            unit.context.subject, noun, callee.text.str()));
  return unit.context.allows == Context::Allows::Effects;
}

const ir::Expr *callLemmaPointer(Unit &unit, const ir::Expr *pointer, const ir::FunctionType &type,
                                 Arguments written, Range range) {
  const syntax::Name name{type.name, pointer->range};
  unit.use(&type);
  if (!requireEffects(unit, name, "lemma") || unit.environment.damage.isBroken(&type))
    return unit.giveUp(range);
  const Instantiation generic(unit, name, type.contract.typeParameters, {});
  auto arguments =
      checkArgumentsOf(unit, name, written, generic.apply(typesOf(type.contract.parameters)));
  if (!arguments)
    return unit.giveUp(range);
  arguments->insert(arguments->begin(), pointer);
  ir::Expr *call =
      unit.expression(ExprKind::PointerCall, generic.apply(resultType(unit, type.contract)), range,
                      std::move(*arguments));
  call->functionType = &type;
  call->typeArguments = generic.arguments;
  call->flag = !unit.isBelowLemmas;
  return call;
}

const ir::FunctionType *lemmaTypeOf(Unit &unit, const ir::Type *pointer) {
  pointer = unit.inference.resolve(pointer);
  return pointer->is(TypeKind::Pointer) ? pointer->pointee()->lemma : nullptr;
}

const ir::Expr *callLemma(Unit &unit, Lemma &lemma, const syntax::Expr &name, Arguments written,
                          Range range) {
  if (!requireEffects(unit, nameOf(name), "lemma"))
    return unit.giveUp(range);
  checkLemmaContract(unit.environment, lemma);
  const ir::Contract *contract = lemma.function->contract;
  if (!contract)
    return unit.giveUp(range);
  if (lemma.function->nonghostCallersOnly && unit.confinement)
    unit.fail(report::Kind::Termination, range,
              fmt::format("'{}' is 'nonghost_callers_only', so it cannot be called inside {}",
                          lemma.function->name, unit.confinement));
  const Instantiation generic(unit, nameOf(name), contract->typeParameters, name.typeArguments);
  auto arguments = checkOpenArguments(unit, nameOf(name), written,
                                      generic.apply(typesOf(contract->parameters)), false);
  if (!arguments)
    return unit.giveUp(range);
  ir::Expr *call = unit.expression(ExprKind::Call, generic.apply(resultType(unit, *contract)),
                                   range, std::move(*arguments));
  call->function = lemma.function;
  call->typeArguments = generic.arguments;
  return call;
}

/// The erasure rules reject such a call, so its signature does not matter.
const ir::Expr *callRealFunction(Unit &unit, const ir::Expr *callee, llvm::StringRef name,
                                 Arguments written, Range range) {
  if (!requireEffects(unit, {name, callee->range}, "C function"))
    return unit.giveUp(range);
  const bool isDirect = callee->kind == ExprKind::FunctionAddress;
  ir::Expr *call = unit.expression(isDirect ? ExprKind::Call : ExprKind::PointerCall,
                                   unit.inference.fresh(), range);
  if (isDirect)
    call->function = callee->function;
  else
    call->operands.push_back(callee);
  for (const syntax::Expr *argument : written)
    call->operands.push_back(infer(unit, *argument));
  return call;
}

const ir::Expr *implements(Unit &unit, const ir::FunctionType &type, const syntax::Expr &name,
                           Arguments written, Range range) {
  unit.use(&type);
  auto arguments = checkArgumentsOf(unit, nameOf(name), written, {unit.types.voidPointer()});
  if (!arguments)
    return unit.giveUp(range);
  ir::Expr *test = unit.expression(ExprKind::Implements, unit.simple(TypeKind::Bool), range,
                                   std::move(*arguments));
  test->functionType = &type;
  return test;
}

const ir::Expr *callValue(Unit &unit, const syntax::Expr &written, Arguments arguments,
                          Range range) {
  const ir::Expr *callee = infer(unit, written);
  const ir::Type *type = unit.typeOf(callee);
  if (const ir::FunctionType *lemma = lemmaTypeOf(unit, type))
    return callLemmaPointer(unit, callee, *lemma, arguments, range);
  if (type->is(TypeKind::Pointer) && type->pointee()->is(TypeKind::Function))
    return callRealFunction(unit, callee, written.text, arguments, range);
  return applyValue(unit, callee, arguments, range);
}

const ir::Expr *predicateAsValue(Unit &unit, const syntax::Name &name) {
  return unit.failType(name.range,
                       fmt::format("'{}' is a predicate, and has no truth value: join it to the "
                                   "rest of an assertion with '&*&'",
                                   name.text.str()));
}

const ir::Expr *callName(Unit &unit, const syntax::Expr &name, Arguments arguments, Range range,
                         const ir::Type *hint) {
  const Local *local = unit.scopes.find(name.text);
  if (findLocalOfKind(unit, name.text, TypeKind::Fixpoint) ||
      (local && lemmaTypeOf(unit, local->variable->type)))
    return callValue(unit, name, arguments, range);
  const GhostFunction ghost = findFunction(unit, name.text);
  if (name.text == "call" && unit.closureCall && arguments.empty() && !ghost.isOwn)
    return requireEffects(unit, nameOf(name), "lemma") ? unit.closureCall(range)
                                                       : unit.giveUp(range);
  const bool prefersPredicate =
      (hint && hint->is(TypeKind::Predicate)) || (!ghost.pure && !ghost.lemma);
  const ir::Predicate *predicate = prefersPredicate ? findPredicate(unit, name.text) : nullptr;
  if (predicate && !arguments.empty() && isCurried(unit, *predicate, arguments.size(), hint))
    return curriedConstructor(unit, *predicate, name, arguments, range);
  if (predicate &&
      (predicate->isFamily || unit.environment.predicateConstructors.contains(predicate)))
    return predicateValue(unit, *predicate, name, arguments, range);
  if (const ir::FunctionType *type = ghost.isOwn ? nullptr : findTestedType(unit, name.text);
      type && !type->evidence)
    return implements(unit, *type, name, arguments, range);
  if (ghost.pure && arguments.empty() && !ghost.pure->parameters.empty())
    return unit.wrongCount(name.range, name.text, "argument", ghost.pure->parameters.size(), 0);
  if (ghost.pure)
    return applyFunction(unit, *ghost.pure, name, arguments, range, hint);
  if (ghost.lemma)
    return callLemma(unit, *ghost.lemma, name, arguments, range);
  if (predicate || findLocalOfKind(unit, name.text, TypeKind::Predicate))
    return predicateAsValue(unit, nameOf(name));
  RealNames *real = realNamesOf(unit);
  if (local || name.text.starts_with("old_") ||
      (real && (real->functionNamed(name.text) || real->globalNamed(name.text))))
    return callValue(unit, name, arguments, range);
  // The arguments may bind variables, whose uses are not further errors.
  for (const syntax::Expr *argument : arguments)
    if (argument->kind == Written::Bind)
      unit.scopes.add(*unit.ghostVariable(nameOf(*argument), unit.environment.invalid));
  return unknownName(unit, nameOf(name), Sought::Function);
}

} // namespace

ExprList checkArguments(Unit &unit, Arguments written, llvm::ArrayRef<const ir::Type *> types) {
  // Numbers come last, when the other arguments have told which type they should have.
  ExprList arguments(written.size());
  for (const bool numbers : {false, true})
    for (const auto [argument, text, type] : llvm::zip(arguments, written, types))
      if (isConstantNumber(*text) == numbers)
        argument = expect(unit, *text, type);
  return arguments;
}

std::optional<ExprList> checkArgumentsOf(Unit &unit, const syntax::Name &callee, Arguments written,
                                         const TypeList &types) {
  if (written.size() == types.size())
    return checkArguments(unit, written, types);
  unit.wrongCount(callee.range, callee.text, "argument", types.size(), written.size());
  return std::nullopt;
}

const ir::Expr *applyValue(Unit &unit, const ir::Expr *function, Arguments arguments, Range range) {
  if (arguments.empty())
    return unit.mistyped(function, "a function without parameters");
  for (const syntax::Expr *argument : arguments) {
    if (unit.inference.isOpen(function->type))
      unit.inference.unify(function->type,
                           unit.types.fixpoint(unit.inference.fresh(), unit.inference.fresh()));
    const ir::Type *type = unit.typeOf(function);
    if (!type->is(TypeKind::Fixpoint))
      return unit.mistyped(function, "a fixpoint that takes a further argument");
    function = unit.expression(ExprKind::ApplyValue, type->arguments[1], range,
                               {function, expect(unit, *argument, type->arguments[0])});
  }
  return function;
}

const ir::Expr *applyFunction(Unit &unit, const ir::PureFunction &function,
                              const syntax::Expr &name, Arguments arguments, Range range,
                              const ir::Type *hint) {
  unit.use(function.constructs ? Entity{function.constructs} : &function);
  const Instantiation generic(unit, nameOf(name), function.typeParameters, name.typeArguments);
  const TypeList parameters = generic.apply(typesOf(function.parameters));
  const ir::Type *type = generic.apply(function.result);
  const bool isPartial = arguments.size() < parameters.size();
  const bool mayBePartial = !hint || hint->is(TypeKind::Fixpoint) ||
                            hint->is(TypeKind::Predicate) || hint == unit.environment.invalid;
  const bool mayTakeMore = type->is(TypeKind::Fixpoint) || type->is(TypeKind::Parameter);
  if (isPartial ? !mayBePartial : arguments.size() > parameters.size() && !mayTakeMore)
    return unit.wrongCount(name.range, name.text, "argument", parameters.size(), arguments.size());

  ir::Expr *made = unit.expression(isPartial ? ExprKind::PureValue : ExprKind::Apply, type, range);
  made->pure = &function;
  made->typeArguments = generic.arguments;
  if (isPartial) {
    for (size_t i = parameters.size(); i-- > 0;) {
      made->type = unit.types.fixpoint(parameters[i], made->type);
      if (i == arguments.size())
        followHint(unit, made->type, hint);
    }
  } else {
    if (arguments.size() == parameters.size())
      followHint(unit, type, hint);
    made->operands = checkArguments(unit, arguments.take_front(parameters.size()), parameters);
    arguments = arguments.drop_front(parameters.size());
  }
  return arguments.empty() ? made : applyValue(unit, made, arguments, range);
}

const ir::Expr *predicateValue(Unit &unit, const ir::Predicate &predicate, const syntax::Expr &name,
                               Arguments indices, Range range, bool takesPatterns) {
  unit.use(&predicate);
  const TypeList none;
  const Instantiation generic(
      unit, nameOf(name), predicate.isLocal ? none : predicate.typeParameters, name.typeArguments);
  const TypeList types = generic.apply(predicate.indices);
  auto operands = takesPatterns ? checkOpenArguments(unit, nameOf(name), indices, types, true)
                                : checkArgumentsOf(unit, nameOf(name), indices, types);
  if (!operands)
    return unit.giveUp(range);
  if (predicate.site)
    operands->insert(operands->begin(), readVariable(unit, *predicate.site, range));
  ir::Expr *value = unit.expression(ExprKind::PredicateValue, generic.apply(predicate.type), range,
                                    std::move(*operands));
  value->predicate = &predicate;
  value->flag = !name.typeArguments.empty();
  value->typeArguments = predicate.isLocal ? predicate.typeParameters : generic.arguments;
  return value;
}

const ir::Expr *checkCall(Unit &unit, const syntax::Expr &written, const ir::Type *hint) {
  const syntax::Expr &callee = unit.read(*written.operands[0]);
  const Arguments arguments = written.operands.drop_front();
  if (callee.kind == Written::Name)
    return callName(unit, callee, arguments, written.range, hint);
  return callValue(unit, callee, arguments, written.range);
}

} // namespace geist::check
