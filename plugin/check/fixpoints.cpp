#include "check/fixpoints.h"

#include "check/expressions.h"
#include "check/operators.h"
#include "check/places.h"
#include "check/types.h"
#include "ir/walk.h"

#include <fmt/core.h>

namespace geist::check {
namespace {

bool mentions(const ir::Expr &expression, const ir::PureFunction &function) {
  bool found = false;
  ir::walk(expression, [&](const ir::Expr &part) { found = found || part.pure == &function; });
  return found;
}

/// The `n` of a body `n == ... ? ... : ...`, if that is an integer parameter.
const ir::Expr *impliedMeasure(const ir::Expr &body) {
  const ir::Expr *test = body.kind == ExprKind::Conditional ? body.operands[0] : nullptr;
  if (!test || test->kind != ExprKind::Binary || test->op != ir::Operator::Equal)
    return nullptr;
  const ir::Expr *left = test->operands[0];
  return loadedVariable(left) && left->type->is(TypeKind::Integer) ? left : nullptr;
}

void addBounds(Unit &unit, const syntax::Decl &declaration, const ir::PureFunction &function,
               KnownFixpoints &known) {
  for (const auto [index, parameter] : llvm::enumerate(declaration.parameters)) {
    const syntax::Name &name = parameter.bound;
    if (name.text.empty())
      continue;
    const auto *bound = llvm::find_if(declaration.parameters, [&](const syntax::Variable &other) {
      return other.name.text == name.text;
    });
    if (bound == declaration.parameters.end())
      unit.fail(report::Kind::Name, name.range,
                fmt::format("'{}' has no parameter '{}'", function.name, name.text.str()));
    else
      known.bounded[&function].push_back(
          {index, static_cast<size_t>(bound - declaration.parameters.begin())});
  }
}

void redeclare(Unit &unit, const syntax::Decl &declaration, ir::PureFunction &function) {
  if (!renameTypeParameters(unit, declaration.name, declaration.typeParameters,
                            function.typeParameters))
    return;
  const VariableList parameters = declareParameters(unit, declaration.parameters);
  if (!unit.inference.unify(typesOf(parameters), typesOf(function.parameters)) ||
      !unit.inference.unify(checkValueType(unit, *declaration.type), function.result))
    unit.failType(declaration.name.range,
                  fmt::format("'{}' was declared with another signature", function.name));
  else if (declaration.body)
    function.parameters = parameters;
}

} // namespace

void Fixpoints::declare(const syntax::Decl &declaration, unsigned position) {
  Layer &layer = environment.layerOf(declaration);
  const syntax::Name &name = declaration.name;
  ir::PureFunction *function = layer.functions.lookup(name.text);
  if (const auto lemma = layer.lemmas.find(name.text); lemma != layer.lemmas.end())
    return environment.reportDuplicate(name, lemma->second.function->range);
  if (function && (function->constructs || (declaration.body && known.pending.contains(function))))
    return environment.reportDuplicate(name, function->range);
  Unit unit(environment, originOf(declaration));
  if (function) {
    redeclare(unit, declaration, *function);
  } else {
    function = layer.functions[name.text] = environment.program.make(
        ir::PureFunction{.name = name.text.str(),
                         .range = name.range,
                         .typeParameters = declareTypeParameters(unit, declaration.typeParameters),
                         .parameters = declareParameters(unit, declaration.parameters),
                         .result = checkValueType(unit, *declaration.type)});
  }
  if (unit.finish(function) && declaration.body) {
    definitions.push_back({function, &declaration, position});
    known.pending.insert(function);
  }
}

/// `lemma void f_def(parameters) requires 0 <= measure; ensures f(parameters) == body;`
void Fixpoints::addEquation(Unit &unit, const Definition &definition, const ir::Expr *body,
                            const ir::Expr *measure) {
  const auto &[function, declaration, position] = definition;
  const Range range = declaration->name.range;
  const std::string name = function->name + "_def";
  Layer &layer = environment.layerOf(*declaration);
  if (layer.lemmas.contains(name) || layer.functions.contains(name)) {
    unit.fail(report::Kind::Name, range,
              fmt::format("'{}' comes with the lemma '{}', and that name is taken", function->name,
                          name));
    return;
  }
  ir::Expr *call = unit.expression(ExprKind::Apply, function->result, range);
  call->pure = function;
  call->typeArguments = function->typeParameters;
  for (const ir::Variable *parameter : function->parameters)
    call->operands.push_back(readVariable(unit, *parameter, range));
  const auto fact = [&](ir::Operator op, const ir::Expr *left, const ir::Expr *right) {
    return unit.assertion(range, ir::Fact{applyOperator(unit, op, left, right, range)});
  };
  auto *contract = environment.program.make<ir::Contract>();
  contract->range = range;
  contract->typeParameters = function->typeParameters;
  contract->parameters = function->parameters;
  contract->precondition =
      fact(ir::Operator::LessEqual, unit.number("0", unit.types.plainInt(), range), measure);
  contract->postcondition = fact(ir::Operator::Equal, call, body);
  contract->decreases = measure;

  auto *lemma = environment.program.make<ir::Function>();
  lemma->name = name;
  lemma->range = range;
  lemma->isLemma = lemma->isDefined = true;
  lemma->isAuto = declaration->isAuto;
  lemma->isLibrary = declaration->isFromLibrary;
  lemma->position = position;
  lemma->defines = function;
  lemma->trigger = call;
  lemma->contract = contract;
  lemma->parameters = function->parameters;
  if (!lemma->isLibrary || environment.proveLibrary)
    lemma->body = unit.statement(range, ir::Block{{}, range});
  layer.lemmas[name] = {lemma, {declaration}, true};
  environment.program.functions.push_back(lemma);
}

void Fixpoints::checkBody(const Definition &definition) {
  const auto &[function, declaration, position] = definition;
  Unit unit(environment, originOf(*declaration));
  unit.context.subject = "a fixpoint";
  renameTypeParameters(unit, declaration->name, declaration->typeParameters,
                       function->typeParameters);
  for (const ir::Variable *parameter : function->parameters)
    unit.scopes.add(*parameter);
  addBounds(unit, *declaration, *function, known);
  const ir::Expr *body = expect(unit, *declaration->body, function->result);
  const syntax::Expr *written = declaration->clauses.decreases;
  const ir::Expr *measure = written ? expect(unit, *written, unit.types.plainInt()) : nullptr;
  if (unit.finish()) {
    if (!measure && mentions(*body, *function))
      measure = impliedMeasure(*body);
    if (measure && mentions(*measure, *function))
      unit.fail(report::Kind::IllFounded, measure->range,
                fmt::format("the measure of '{}' cannot use it", function->name));
    else if (measure)
      checkRecursion(unit, *function, *measure, true, known);
    checkRecursion(unit, *function, *body, measure != nullptr, known);
  }
  if (measure && unit.finish())
    addEquation(unit, definition, body, measure);
  if (unit.finish(function) && !(measure && mentions(*body, *function)))
    function->body = body;
  else if (measure && environment.damage.isBroken(function))
    environment.damage.addLostWord(function->name + "_def");
}

void Fixpoints::checkBodies() {
  for (const Definition &definition : definitions) {
    checkBody(definition);
    known.pending.erase(definition.function);
  }
}

} // namespace geist::check
