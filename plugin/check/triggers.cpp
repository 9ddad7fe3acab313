#include "check/triggers.h"

#include "check/expressions.h"
#include "check/places.h"
#include "check/types.h"
#include "ir/type_arguments.h"
#include "ir/walk.h"

#include "llvm/ADT/SmallPtrSet.h"

namespace geist::check {
namespace {

using Mentioned = llvm::SmallPtrSet<const void *, 8>;

bool isApplication(const ir::Expr &expression) {
  return expression.kind == ExprKind::Apply || expression.kind == ExprKind::ApplyValue;
}

/// The prover knows these operations by their meaning, and matches no terms against them.
bool isBitOrDivision(const ir::Expr &expression) {
  using enum ir::Operator;
  return expression.kind == ExprKind::Binary &&
         llvm::is_contained({Divide, Remainder, ShiftLeft, ShiftRight, BitAnd, BitOr, BitXor},
                            expression.op);
}

bool isApplicationOrOperation(const ir::Expr &expression) {
  return isApplication(expression) || isBitOrDivision(expression);
}

/// Tells which nodes a trigger may be made of.
using IsHead = bool (*)(const ir::Expr &);

/// Adds the variables and types that matching `expression` against a term would determine.
void addMatchable(const ir::Expr &expression, IsHead isHead, Mentioned &mentioned) {
  const auto addType = [&](const ir::Type *type) {
    anyPart(type, [&](const ir::Type *part) { return mentioned.insert(part), false; });
  };
  if (const ir::Variable *variable = loadedVariable(&expression)) {
    mentioned.insert(variable);
    addType(variable->type);
  }
  const bool isPointerCast = expression.kind == ExprKind::Convert &&
                             expression.type->is(TypeKind::Pointer) &&
                             expression.operands[0]->type->is(TypeKind::Pointer);
  if (!isHead(expression) && expression.kind != ExprKind::PureValue && !isPointerCast)
    return;
  llvm::for_each(expression.typeArguments, addType);
  for (const ir::Expr *operand : expression.operands)
    addMatchable(*operand, isHead, mentioned);
}

/// The name of a parameter or type parameter that `trigger` does not determine.
std::optional<std::string> firstMissing(const ir::Expr &trigger, const ir::Contract &contract,
                                        IsHead isHead) {
  Mentioned mentioned;
  addMatchable(trigger, isHead, mentioned);
  for (const ir::Variable *parameter : contract.parameters)
    if (!mentioned.contains(parameter))
      return parameter->name;
  for (const ir::Type *parameter : contract.typeParameters)
    if (!mentioned.contains(parameter))
      return parameter->name;
  return std::nullopt;
}

bool usesOnlyParameters(const ir::Expr &trigger, const ir::Contract &contract) {
  bool only = true;
  ir::walk(trigger, [&](const ir::Expr &part) {
    only = only && (!part.variable || llvm::is_contained(contract.parameters, part.variable));
  });
  return only;
}

const ir::Expr *findTrigger(const ir::Contract &contract, IsHead isHead) {
  const ir::Expr *trigger = nullptr;
  const auto consider = [&](const ir::Expr &candidate) {
    if (!trigger && isHead(candidate) && !firstMissing(candidate, contract, isHead) &&
        usesOnlyParameters(candidate, contract))
      trigger = &candidate;
  };
  for (const ir::Assertion *clause : {contract.postcondition, contract.precondition})
    ir::walk(*clause, [&](const ir::Assertion &part) {
      if (const auto *fact = std::get_if<ir::Fact>(&part.node))
        ir::walk(*fact->condition, consider);
      else if (const auto *choice = std::get_if<ir::Choice>(&part.node))
        ir::walk(*choice->condition, consider);
      else if (const auto *split = std::get_if<ir::CaseSplit>(&part.node))
        ir::walk(*split->value, consider);
    });
  return trigger;
}

/// The trigger may stand on a prototype, in that declaration's own names.
const ir::Expr *checkWrittenTrigger(Unit &unit, const syntax::Decl &declaration,
                                    const ir::Contract &contract) {
  renameTypeParameters(unit, declaration.name, declaration.typeParameters, contract.typeParameters);
  for (const auto [written, parameter] : llvm::zip(declaration.parameters, contract.parameters))
    unit.scopes.add({written.name.text, parameter});
  const ir::Expr *trigger = infer(unit, *declaration.trigger);
  if (!unit.finish())
    return nullptr;
  if (!isApplication(*trigger))
    unit.fail(report::Kind::Trigger, trigger->range,
              "a trigger must be a call of a fixpoint or a constructor");
  else if (const auto missing = firstMissing(*trigger, contract, isApplication))
    unit.fail(report::Kind::Trigger, trigger->range,
              fmt::format("this trigger does not tell what '{}' is: it must have every parameter "
                          "as an argument, outside arithmetic",
                          *missing));
  return trigger;
}

/// Any match would give such a parameter the same value, so it is a slip for that value.
void rejectConstantParameters(Unit &unit, const ir::Function &lemma) {
  for (const ir::Variable *parameter : lemma.contract->parameters)
    if (const ir::PureFunction *only = ir::onlyValueOf(parameter->type)) {
      unit.fail(report::Kind::Trigger, lemma.range,
                fmt::format("no trigger is inferred for '{}': its parameter '{}' can only be '{}'; "
                            "write that in its place, or write 'lemma_auto(call)'",
                            lemma.name, parameter->name, only->name));
      return;
    }
}

void rejectBinders(Unit &unit, const ir::Assertion &assertion) {
  ir::walk(assertion, [&](const ir::Assertion &part) {
    if (std::holds_alternative<ir::Matches>(part.node))
      unit.fail(report::Kind::Trigger, part.range,
                "a 'lemma_auto' without chunks cannot use patterns: make the value a parameter");
  });
}

bool checkTrigger(Environment &environment, const Lemma &lemma) {
  ir::Function &function = *lemma.function;
  const ir::Contract &contract = *function.contract;
  Unit unit(environment, originOf(*lemma.declarations.front()));
  unit.context.subject = "a trigger";
  if (contract.result)
    unit.fail(report::Kind::Trigger, function.range, "a 'lemma_auto' must return 'void'");
  if (!ir::isPure(*contract.precondition) || !ir::isPure(*contract.postcondition))
    return unit.finish();
  rejectBinders(unit, *contract.precondition);
  rejectBinders(unit, *contract.postcondition);
  const auto *written = llvm::find_if(
      lemma.declarations, [](const syntax::Decl *declaration) { return declaration->trigger; });
  if (written == lemma.declarations.end())
    rejectConstantParameters(unit, function);
  const ir::Expr *trigger = written == lemma.declarations.end()
                                ? findTrigger(contract, isApplication)
                                : checkWrittenTrigger(unit, **written, contract);
  if (!unit.finish())
    return false;
  if (contract.parameters.empty() && contract.typeParameters.empty())
    return true;
  // A lemma about such an operation serves where it is called, like a plain one.
  if (!trigger && findTrigger(contract, isApplicationOrOperation))
    return true;
  if (!trigger)
    unit.fail(report::Kind::Trigger, function.range,
              fmt::format("nothing tells when to apply '{}': no call in its contract has "
                          "every parameter outside arithmetic; write 'lemma_auto(call)', or make "
                          "it a plain 'lemma'",
                          function.name));
  function.trigger = trigger;
  return trigger != nullptr;
}

/// What the lemma may put in an `any` limits the types of whatever it is applied to.
bool checkTypeArguments(Environment &environment, const ir::Function &lemma) {
  bool isValid = true;
  for (const ir::Type *parameter : lemma.contract->typeParameters) {
    TypeList sources = ir::sourcesOfArgument(lemma, parameter);
    if (sources.empty())
      environment.upcasts.markUnchecked(
          sources.emplace_back(environment.types.parameter(parameter->name)));
    for (const ir::Type *source : sources)
      isValid &= environment.upcasts.instantiate(parameter, source, lemma.range);
  }
  return isValid;
}

} // namespace

bool checkAutoLemma(Environment &environment, const Lemma &lemma) {
  return checkTrigger(environment, lemma) &&
         (lemma.function->isLibrary || checkTypeArguments(environment, *lemma.function));
}

} // namespace geist::check
