#include "check/fixpoints.h"

#include "check/expressions.h"
#include "check/places.h"
#include "check/types.h"
#include "ir/walk.h"

namespace geist::check {
namespace {

using Pending = llvm::DenseSet<const ir::PureFunction *>;

/// Checks that evaluating a fixpoint's body comes to an end.
class Recursion {
public:
  Recursion(Unit &unit, const ir::PureFunction &function, const Pending &pending)
      : unit(unit), function(function), pending(pending) {}

  void check(const ir::Expr &body) {
    if (body.kind == ExprKind::Match)
      switched = llvm::find(function.parameters, loadedVariable(body.operands[0])) -
                 function.parameters.begin();
    ir::walk(body, [&](const ir::Expr &part) {
      if (part.kind == ExprKind::Match && (&part == &body || isComponent(part.operands[0])))
        for (const auto &alternative : part.cases)
          components.insert(alternative.variables.begin(), alternative.variables.end());
      if (part.pure == &function)
        checkSelfUse(part);
      else if (pending.contains(part.pure))
        reject(part, fmt::format("can use only fixpoints that are defined before it, and '{}' is "
                                 "defined later",
                                 part.pure->name));
    });
  }

private:
  bool isComponent(const ir::Expr *value) const {
    const ir::Variable *variable = loadedVariable(value);
    return variable && components.contains(variable);
  }

  void reject(const ir::Expr &use, const std::string &problem) {
    unit.fail(report::Kind::IllFounded, use.range,
              fmt::format("the fixpoint '{}' {}", function.name, problem));
  }

  void checkSelfUse(const ir::Expr &use) {
    if (use.kind != ExprKind::Apply)
      reject(use, "cannot use itself as a value");
    else if (switched >= function.parameters.size())
      reject(use, "can call itself only if its body is a switch on one of its parameters");
    else if (!isComponent(use.operands[switched]))
      reject(use, fmt::format("may never end: its argument for '{}' must be a variable that a "
                              "case of the switch binds",
                              function.parameters[switched]->name));
    else if (use.typeArguments != function.typeParameters)
      reject(use, "must call itself with its own type parameters");
  }

  Unit &unit;
  const ir::PureFunction &function;
  const Pending &pending;
  size_t switched = SIZE_MAX;
  llvm::SmallDenseSet<const ir::Variable *, 8> components;
};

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

void Fixpoints::declare(const syntax::Decl &declaration) {
  Layer &layer = environment.layerOf(declaration);
  const syntax::Name &name = declaration.name;
  ir::PureFunction *function = layer.functions.lookup(name.text);
  if (const auto lemma = layer.lemmas.find(name.text); lemma != layer.lemmas.end())
    return environment.reportDuplicate(name, lemma->second.function->range);
  if (function && (function->constructs || (declaration.body && pending.contains(function))))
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
    definitions.push_back({function, &declaration});
    pending.insert(function);
  }
}

void Fixpoints::checkBodies() {
  for (const auto [function, declaration] : definitions) {
    Unit unit(environment, originOf(*declaration));
    unit.context.subject = "a fixpoint";
    renameTypeParameters(unit, declaration->name, declaration->typeParameters,
                         function->typeParameters);
    for (const ir::Variable *parameter : function->parameters)
      unit.scopes.add(*parameter);
    const ir::Expr *body = expect(unit, *declaration->body, function->result);
    if (unit.finish())
      Recursion(unit, *function, pending).check(*body);
    if (unit.finish(function))
      function->body = body;
    pending.erase(function);
  }
}

} // namespace geist::check
