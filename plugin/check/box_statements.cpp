#include "check/box_statements.h"

#include "check/calls.h"
#include "check/expressions.h"
#include "check/names.h"
#include "check/patterns.h"
#include "check/places.h"
#include "check/references.h"
#include "check/types.h"

#include "llvm/Support/SaveAndRestore.h"

#include <fmt/core.h>

namespace geist::check {
namespace {

constexpr Context inClause{Context::Allows::Reads, "this argument"};

/// What `table` has for the predicate of this name. Null after a report.
template <class Table>
auto find(Unit &unit, const syntax::Name &name, const Table &table, const char *noun) {
  const ir::Predicate *predicate = findPredicate(unit, name.text);
  const auto *found = table.lookup(predicate);
  if (!predicate)
    unknownName(unit, name, Sought::Function);
  else if (unit.environment.damage.isBroken(predicate))
    found = nullptr;
  else if (!found)
    unit.failType(name.range, fmt::format("'{}' is not {}", name.text.str(), noun));
  if (!found)
    unit.skipMalformed();
  return found;
}

const ir::BoxClass *findClass(Unit &unit, const syntax::Name &name) {
  return find(unit, name, unit.environment.boxClasses, "a box class");
}

/// Any class will do if `type` is null.
const ir::HandlePredicate *findHandle(Unit &unit, const syntax::Name &name,
                                      const ir::BoxClass *type) {
  const ir::HandlePredicate *handle =
      find(unit, name, unit.environment.handlePredicates, "a handle predicate");
  if (handle && type && handle->owner != type)
    unit.failType(name.range, fmt::format("'{}' belongs to '{}', not to '{}'", name.text.str(),
                                          handle->owner->predicate->name, type->predicate->name));
  return handle;
}

ExprList argumentsOf(Unit &unit, const syntax::Application &written, const TypeList &types) {
  return checkArgumentsOf(unit, written.name, written.arguments, types).value_or(ExprList());
}

const ir::Assertion *instanceOf(Unit &unit, const ir::Predicate &predicate,
                                std::vector<ir::Pattern> arguments, bool isWhole, Range range) {
  ir::Expr *head = unit.expression(ExprKind::PredicateValue, predicate.type, range);
  head->predicate = &predicate;
  const ir::Type *real = unit.simple(TypeKind::Real);
  ir::Fraction fraction;
  if (isWhole)
    fraction = valuePattern(unit.number("1", real, range), real);
  return unit.assertion(range, ir::Instance{std::move(fraction), head, std::move(arguments)});
}

ir::BoxChunks checkChunks(Unit &unit, const syntax::BoxClauses &written, bool isWhole) {
  ir::BoxChunks chunks;
  chunks.type = findClass(unit, written.box.name);
  if (!chunks.type)
    return chunks;
  const ir::Predicate &predicate = *chunks.type->predicate;
  chunks.box = instanceOf(
      unit, predicate,
      checkPatterns(unit, written.box.name, written.box.arguments, predicate.type->arguments),
      isWhole, written.box.range);
  chunks.identifier = unit.ghostVariable({"this", written.box.range}, chunks.type->self->type);
  for (const syntax::Application &clause : written.consumed) {
    const ir::HandlePredicate *handle = findHandle(unit, clause.name, chunks.type);
    if (!handle)
      continue;
    TypeList types = typesOf(handle->parameters);
    types.insert(types.begin(), chunks.type->predicateHandle->type);
    auto patterns = checkPatterns(unit, clause.name, clause.arguments, std::move(types));
    if (patterns.empty())
      continue;
    patterns.insert(patterns.begin() + 1,
                    valuePattern(readVariable(unit, *chunks.identifier, clause.range),
                                 chunks.identifier->type));
    chunks.handles.push_back(
        {handle, instanceOf(unit, *handle->predicate, std::move(patterns), true, clause.range)});
  }
  return chunks;
}

ir::HandleGrant *checkGrant(Unit &unit, const ir::BoxClass &type,
                            const syntax::HandleClause &written) {
  auto *grant = unit.environment.program.make(ir::HandleGrant{written.handle.range});
  if (written.condition) {
    grant->condition = checkCondition(unit, *written.condition);
    grant->whenTrue = checkGrant(unit, type, *written.whenTrue);
    grant->whenFalse = written.whenFalse ? checkGrant(unit, type, *written.whenFalse) : nullptr;
    return grant;
  }
  grant->predicate = findHandle(unit, written.handle.name, &type);
  if (!grant->predicate)
    return grant;
  const bool hasIdentifier = !written.isFresh && written.variable.text.empty();
  TypeList types = typesOf(grant->predicate->parameters);
  if (hasIdentifier)
    types.insert(types.begin(), type.predicateHandle->type);
  grant->arguments = argumentsOf(unit, written.handle, types);
  if (hasIdentifier && !grant->arguments.empty()) {
    grant->identifier = grant->arguments.front();
    grant->arguments.erase(grant->arguments.begin());
  }
  return grant;
}

ExprList checkLevels(Unit &unit, Arguments written) {
  return checkArguments(unit, written, TypeList(written.size(), unit.simple(TypeKind::Real)));
}

const ir::Variable *introduce(Unit &unit, const syntax::Name &name, llvm::StringRef type) {
  const ir::Variable *variable = unit.ghostVariable(name, unit.environment.libraryType(type));
  unit.scopes.add(*variable);
  return variable;
}

} // namespace

const ir::Stmt *checkCreateBox(Unit &unit, const syntax::Stmt &written) {
  const llvm::SaveAndRestore context(unit.context, inClause);
  const syntax::BoxClauses &clauses = *written.box;
  ir::CreateBox checked;
  checked.type = findClass(unit, clauses.box.name);
  checked.above = checkLevels(unit, clauses.above);
  checked.below = checkLevels(unit, clauses.below);
  checked.variable = introduce(unit, clauses.variable, "box");
  VariableList identifiers;
  for (const syntax::HandleClause *clause : clauses.produced)
    identifiers.push_back(introduce(unit, clause->variable, "handle"));
  if (!checked.type)
    return unit.statement(written.range, std::move(checked));
  checked.arguments = argumentsOf(unit, clauses.box, typesOf(checked.type->parameters));
  for (const auto [clause, identifier] : llvm::zip(clauses.produced, identifiers)) {
    ir::HandleGrant *grant = checkGrant(unit, *checked.type, *clause);
    grant->variable = identifier;
    grant->isCertified = clause->isFresh;
    checked.handles.push_back(grant);
  }
  return unit.statement(written.range, std::move(checked));
}

const ir::Stmt *checkDisposeBox(Unit &unit, const syntax::Stmt &written) {
  const llvm::SaveAndRestore context(unit.context, inClause);
  return unit.statement(written.range, ir::DisposeBox{checkChunks(unit, *written.box, true)});
}

const ir::Expr *checkNewHandle(Unit &unit, const syntax::Expr &written) {
  const syntax::Expr &call = *written.operands[0];
  if (unit.context.allows != Context::Allows::Effects)
    return unit.failType(written.range,
                         fmt::format("{} cannot create a handle", unit.context.subject));
  const bool isCall = call.kind == Written::Call && call.operands.size() == 2 &&
                      call.operands[0]->kind == Written::Name;
  const ir::HandlePredicate *handle =
      isCall ? findHandle(unit, nameOf(*call.operands[0]), nullptr) : nullptr;
  if (isCall && !handle)
    return unit.giveUp(written.range);
  if (!handle || handle->invariant)
    return unit.failType(call.range, "a new handle says nothing yet: write 'B_handle(box)', for "
                                     "the box class 'B'");
  ir::Expr *made =
      unit.expression(ExprKind::NewHandle, handle->owner->predicateHandle->type, written.range,
                      {expect(unit, *call.operands[1], handle->owner->self->type)});
  made->predicate = handle->predicate;
  made->flag = written.text == "create_fresh_handle";
  return made;
}

void checkActionStart(Unit &unit, const syntax::BoxClauses &written, ir::PerformAction &checked) {
  const llvm::SaveAndRestore context(unit.context, inClause);
  checked.chunks = checkChunks(unit, written, false);
  const syntax::Name &name = written.action.name;
  checked.actionRange = name.text.empty() ? written.box.range : written.action.range;
  if (!checked.chunks.type || name.text.empty())
    return;
  Suggestion suggestion(name.text);
  for (const ir::Action &action : checked.chunks.type->actions) {
    suggestion.consider(action.name);
    if (action.name == name.text)
      checked.action = &action;
  }
  if (checked.action)
    checked.arguments = argumentsOf(unit, written.action, typesOf(checked.action->parameters));
  else
    suggestion.fail(unit, report::Kind::Name, name.range,
                    fmt::format("'{}' has no action '{}'", checked.chunks.type->predicate->name,
                                name.text.str()));
}

void checkActionEnd(Unit &unit, const syntax::BoxClauses &written, ir::PerformAction &checked) {
  const ir::BoxClass *type = checked.chunks.type;
  if (!type)
    return;
  const llvm::SaveAndRestore context(unit.context, inClause);
  if (const syntax::Name &name = written.newBox.name; name.text == type->predicate->name)
    checked.newArguments = argumentsOf(unit, written.newBox, typesOf(type->parameters));
  else if (!name.text.empty())
    unit.failType(name.range, fmt::format("the box stays a '{}'", type->predicate->name));
  for (const syntax::HandleClause *clause : written.produced)
    checked.handles.push_back(checkGrant(unit, *type, *clause));
}

} // namespace geist::check
