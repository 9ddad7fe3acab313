#include "check/boxes.h"

#include "check/assertions.h"
#include "check/body.h"
#include "check/contracts.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::check {
namespace {

using Definition = BoxClasses::Definition;

void addAll(Unit &unit, const VariableList &variables) {
  for (const ir::Variable *variable : variables)
    unit.scopes.add(*variable);
}

/// The signatures of a class, which any assertion may mention.
class Signatures {
public:
  Signatures(Environment &environment, Definition &definition)
      : environment(environment), declaration(*definition.declaration), type(*definition.type),
        handles(definition.handles), unit(environment, originOf(declaration)),
        box(environment.libraryType("box")), handle(environment.libraryType("handle")) {}

  void declare() {
    const Range range = declaration.name.range;
    type.isFramed = declaration.isFramed;
    type.self = unit.ghostVariable({"this", range}, box);
    type.predicateHandle = unit.ghostVariable({"predicateHandle", range}, handle);
    type.actionHandles =
        unit.ghostVariable({"actionHandles", range}, environment.libraryType("list", handle));
    type.parameters = parametersOf(declaration.parameters);
    type.predicate = generate(declaration.name, {box}, type.parameters, 1);
    environment.boxClasses[type.predicate] = &type;
    for (const syntax::Action &action : declaration.actions)
      declareAction(action);
    declareHandle({type.predicate->name + "_handle", range}, {});
    for (const syntax::HandlePredicate &written : declaration.handles)
      handles.push_back(declareHandle(written.name, parametersOf(written.parameters)));
    unit.finish(&type);
  }

private:
  VariableList parametersOf(llvm::ArrayRef<syntax::Variable> written) {
    const Scope scope(unit.scopes);
    return declareParameters(unit, written);
  }

  ir::Predicate *generate(const syntax::Name &name, TypeList types, const VariableList &rest,
                          std::optional<unsigned> inputs) {
    llvm::append_range(types, typesOf(rest));
    ir::Predicate *predicate =
        environment.generatePredicate(declaration, name, std::move(types), inputs);
    environment.damage.addDependencies(predicate, {&type});
    unit.use(predicate);
    return predicate;
  }

  ir::HandlePredicate *declareHandle(const syntax::Name &name, VariableList parameters) {
    auto *declared = environment.program.make<ir::HandlePredicate>();
    declared->owner = &type;
    declared->predicate = generate(name, {handle, box}, parameters, 1);
    declared->parameters = std::move(parameters);
    environment.handlePredicates[declared->predicate] = declared;
    return declared;
  }

  void declareAction(const syntax::Action &written) {
    for (const ir::Action &earlier : type.actions)
      if (earlier.name == written.name.text) {
        environment.reportDuplicate(written.name, earlier.range);
        unit.markFailed();
      }
    ir::Action &action = type.actions.emplace_back();
    action.name = written.name.text.str();
    action.range = written.name.range;
    action.parameters = parametersOf(written.parameters);
    if (written.isPermissionBased && action.parameters.size() > 1)
      unit.unsupported(action.range, "a 'permbased' action with more than one parameter");
    else if (written.isPermissionBased)
      declarePermission(action);
  }

  void declarePermission(ir::Action &action) {
    const std::string name = type.predicate->name + "_" + action.name;
    ir::Predicate *permission =
        generate({name, action.range}, {box}, action.parameters, 1 + action.parameters.size());
    action.permission = permission;
    if (action.parameters.empty())
      return addFact(*permission, apply("is_action_permission0", {}, *permission));
    const ir::Type *key = action.parameters[0]->type;
    addFact(*permission, apply("is_action_permission1", {key}, *permission));
    ir::Predicate *dispenser = generate({name + "_dispenser", action.range},
                                        {box, environment.libraryType("list", key)}, {}, {});
    action.dispenser = dispenser;
    addFact(*dispenser, apply("is_action_permission1_dispenser", {key}, *dispenser));
    if (const ir::Expr *given = apply("get_action_permission1_for_dispenser", {key}, *dispenser)) {
      ir::Expr *same = unit.expression(ExprKind::Binary, unit.simple(TypeKind::Bool), action.range,
                                       {given, valueOf(*permission, given->type)});
      same->op = ir::Operator::Equal;
      addFact(*dispenser, same);
    }
  }

  const ir::Expr *valueOf(const ir::Predicate &predicate, const ir::Type *as) {
    ir::Expr *value = unit.expression(ExprKind::PredicateValue, as, predicate.range);
    value->predicate = &predicate;
    return value;
  }

  /// Null if nothing in the program leads to the library's function.
  const ir::Expr *apply(llvm::StringRef name, TypeList types, const ir::Predicate &argument) {
    const ir::PureFunction *function = environment.library.functions.lookup(name);
    if (!function)
      return nullptr;
    ir::Expr *applied = unit.expression(
        ExprKind::Apply, substitute(unit.types, function->result, function->typeParameters, types),
        argument.range, {valueOf(argument, argument.type)});
    applied->pure = function;
    applied->typeArguments = std::move(types);
    return applied;
  }

  static void addFact(ir::Predicate &predicate, const ir::Expr *fact) {
    if (fact)
      predicate.facts.push_back(fact);
  }

  Environment &environment;
  const syntax::Decl &declaration;
  ir::BoxClass &type;
  std::vector<ir::HandlePredicate *> &handles;
  Unit unit;
  const ir::Type *box;
  const ir::Type *handle;
};

const ir::Assertion *checkCondition(Unit &unit, const syntax::Expr &written) {
  const Scope scope(unit.scopes);
  const ir::Assertion *condition = checkAssertion(unit, written);
  if (!ir::isPure(*condition))
    unit.failType(written.range, "an action's conditions speak of the box's variables, and own "
                                 "nothing: bind what they need in the invariant");
  return condition;
}

void addMentioned(const ir::Assertion &condition, llvm::DenseSet<const ir::Variable *> &mentioned) {
  const auto add = [&](const ir::Expr &root) {
    ir::walk(root, [&](const ir::Expr &part) { mentioned.insert(part.variable); });
  };
  const auto addPattern = [&](const ir::Pattern &pattern, const auto &self) -> void {
    if (pattern.value)
      add(*pattern.value);
    for (const ir::Pattern &field : pattern.fields)
      self(field, self);
  };
  ir::walk(condition, [&](const ir::Assertion &part) {
    if (const auto *fact = std::get_if<ir::Fact>(&part.node)) {
      add(*fact->condition);
    } else if (const auto *choice = std::get_if<ir::Choice>(&part.node)) {
      add(*choice->condition);
    } else if (const auto *split = std::get_if<ir::CaseSplit>(&part.node)) {
      add(*split->value);
    } else if (const auto *matches = std::get_if<ir::Matches>(&part.node)) {
      add(*matches->value);
      addPattern(matches->pattern, addPattern);
    }
  });
}

void checkAction(Unit &unit, const ir::BoxClass &type, ir::Action &action,
                 const syntax::Action &written) {
  const Scope scope(unit.scopes);
  unit.scopes.add(*type.actionHandles);
  addAll(unit, action.parameters);
  if (written.precondition)
    action.precondition = checkCondition(unit, *written.precondition);
  else if (!type.isFramed)
    unit.fail(
        report::Kind::Syntax, action.range,
        fmt::format("the action '{}' needs 'requires', unless its class is 'framed'", action.name));
  addAll(unit, type.oldVariables);
  addAll(unit, action.parameters);
  action.postcondition = checkCondition(unit, *written.postcondition);
  if (!type.isFramed)
    return;
  llvm::DenseSet<const ir::Variable *> mentioned;
  addMentioned(*action.postcondition, mentioned);
  llvm::copy_if(type.variables, std::back_inserter(action.unchanged),
                [&](const ir::Variable *variable) { return !mentioned.contains(variable); });
}

void checkBase(Unit &unit, ir::HandlePredicate &handle, const syntax::Name &name,
               llvm::ArrayRef<ir::HandlePredicate *> earlier) {
  const auto *found = llvm::find_if(earlier, [&](const ir::HandlePredicate *other) {
    return other->predicate->name == name.text;
  });
  if (found == earlier.end()) {
    unit.fail(report::Kind::Name, name.range,
              fmt::format("this class has no earlier handle predicate '{}'", name.text.str()));
    return;
  }
  handle.base = *found;
  const TypeList own = typesOf(handle.parameters);
  const TypeList inherited = typesOf(handle.base->parameters);
  if (own.size() < inherited.size() ||
      !unit.inference.unify(llvm::ArrayRef(own).take_front(inherited.size()), inherited))
    unit.failType(name.range, fmt::format("'{}' must start with the parameters of '{}'",
                                          handle.predicate->name, name.text.str()));
  if (!ir::isPure(*handle.base->invariant))
    unit.unsupported(name.range, "extending a handle predicate that owns chunks");
}

void checkClass(Environment &environment, const Definition &definition) {
  const syntax::Decl &declaration = *definition.declaration;
  ir::BoxClass &type = *definition.type;
  Unit unit(environment, originOf(declaration));
  unit.context.subject = "a box class";
  unit.scopes.add(*type.self);
  addAll(unit, type.parameters);
  type.invariant = checkAssertion(unit, *declaration.body);
  type.variables = type.parameters;
  llvm::append_range(type.variables, variablesOf(*type.invariant));
  for (const ir::Variable *variable : type.variables)
    type.oldVariables.push_back(
        unit.ghostVariable({"old_" + variable->name, variable->range}, variable->type));
  for (const auto [action, written] : llvm::zip(type.actions, declaration.actions))
    checkAction(unit, type, action, written);
  for (const auto [index, handle, written] :
       llvm::enumerate(definition.handles, declaration.handles)) {
    const Scope scope(unit.scopes);
    unit.scopes.add(*type.predicateHandle);
    addAll(unit, handle->parameters);
    handle->invariant = checkAssertion(unit, *written.invariant);
    if (!written.base.text.empty())
      checkBase(unit, *handle, written.base, llvm::ArrayRef(definition.handles).take_front(index));
  }
  unit.finish(&type);
}

const ir::Stmt *checkPreservation(Body &body, ir::HandlePredicate &handle,
                                  const syntax::Preservation &written) {
  Unit &unit = body.unit;
  const std::vector<ir::Action> &actions = handle.owner->actions;
  const auto action = llvm::find_if(
      actions, [&](const ir::Action &each) { return each.name == written.action.text; });
  if (action == actions.end()) {
    unit.fail(report::Kind::Name, written.action.range,
              fmt::format("this class has no action '{}'", written.action.text.str()));
    return nullptr;
  }
  ir::Preservation &proof = handle.proofs[action - actions.begin()];
  if (proof.steps) {
    unit.environment.reportDuplicate(written.action, proof.range);
    unit.markFailed();
  }
  if (written.parameters.size() != action->parameters.size()) {
    unit.wrongCount(written.action.range, action->name, "parameter", action->parameters.size(),
                    written.parameters.size());
    return nullptr;
  }
  const Scope scope(unit.scopes);
  proof.range = written.action.range;
  for (const auto [name, model] : llvm::zip(written.parameters, action->parameters))
    unit.scopes.add(*proof.parameters.emplace_back(unit.ghostVariable(name, model->type)));
  return proof.steps = body.checkSteps(*written.steps, "'preserved_by'");
}

void checkStability(Environment &environment, const syntax::Decl &declaration,
                    ir::HandlePredicate &handle, const syntax::HandlePredicate &written) {
  const ir::BoxClass &type = *handle.owner;
  ir::Function &proof = *environment.program.make<ir::Function>();
  proof.name = handle.predicate->name;
  proof.range = written.name.range;
  proof.isLemma = proof.isDefined = true;
  proof.position = type.position;
  proof.handle = &handle;
  const auto *nothing = environment.program.make(ir::Assertion{proof.range, ir::Conjunction{}});
  auto *contract = environment.program.make<ir::Contract>();
  contract->precondition = contract->postcondition = nothing;
  proof.contract = contract;
  environment.program.functions.push_back(&proof);

  Body body(environment, proof, originOf(declaration));
  addAll(body.unit, {type.self, type.actionHandles, type.predicateHandle});
  addAll(body.unit, type.variables);
  addAll(body.unit, type.oldVariables);
  addAll(body.unit, handle.parameters);
  handle.proofs.assign(type.actions.size(), {proof.range, {}, nullptr});
  ir::Block all{{}, proof.range};
  for (const syntax::Preservation &clause : written.proofs)
    if (const ir::Stmt *steps = checkPreservation(body, handle, clause))
      all.statements.push_back(steps);
  proof.body = body.unit.statement(proof.range, std::move(all));
  body.finish();
}

} // namespace

void BoxClasses::declare(const syntax::Decl &declaration, unsigned position) {
  Definition definition{&declaration, environment.program.make<ir::BoxClass>()};
  definition.type->position = position;
  Signatures(environment, definition).declare();
  definitions.push_back(std::move(definition));
}

void BoxClasses::checkClasses() {
  for (const Definition &definition : definitions)
    checkClass(environment, definition);
}

void BoxClasses::checkProofs() {
  for (const auto &[declaration, type, handles] : definitions)
    if (!environment.damage.isBroken(type) &&
        (!declaration->isFromLibrary || environment.proveLibrary))
      for (const auto [handle, written] : llvm::zip(handles, declaration->handles))
        checkStability(environment, *declaration, *handle, written);
}

} // namespace geist::check
