// A prophecy is the value that a later C expression will have. That is well defined only as long as
// ghost code, which sees the prophecy, has no say in the value or in whether it is computed.

#include "check/body.h"

#include "check/expressions.h"
#include "check/places.h"
#include "ir/walk.h"

#include "llvm/Support/SaveAndRestore.h"

namespace geist::check {
namespace {

const ir::Expr *boolean(Unit &unit, bool value, Range range) {
  ir::Expr *made = unit.expression(ExprKind::Boolean, unit.simple(TypeKind::Bool), range);
  made->flag = value;
  return made;
}

void requireReal(Unit &unit, const ir::Expr &value) {
  const ir::Expr *ghost = nullptr;
  ir::walk(value, [&](const ir::Expr &part) {
    if ((part.variable && part.variable->isGhost) || (part.field && part.field->isGhost))
      ghost = &part;
  });
  if (ghost)
    unit.fail(report::Kind::Prophecy, ghost->range,
              "a prophecy is resolved to a value of the C program: a ghost value could depend on "
              "the prophecy itself");
}

} // namespace

void Body::addProphecies(const syntax::Stmt &written, Statements &out) {
  for (const syntax::Variable &declared : written.variables) {
    const ir::Variable *value =
        unit.ghostVariable(declared.name, checkValueType(unit, *declared.type));
    const ir::Variable *isOpen =
        unit.ghostVariable({"<open>", declared.name.range}, unit.simple(TypeKind::Bool));
    unit.scopes.add({.name = value->name,
                     .variable = value,
                     .isDeclared = true,
                     .isFixed = true,
                     .isOpen = isOpen});
    out.push_back(orUnsupported(unit.statement(written.range, ir::Declare{value})));
    out.push_back(
        unit.statement(written.range, ir::Declare{isOpen, boolean(unit, true, written.range)}));
  }
}

const ir::Stmt *Body::checkResolve(const syntax::Expr &call) {
  const Range range = call.range;
  if (call.operands.size() != 3)
    return nothing(
        unit.wrongCount(range, "resolve_prophecy", "argument", 2, call.operands.size() - 1)->range);
  const syntax::Expr &name = *call.operands[1];
  const Local *local = name.kind == Written::Name ? unit.scopes.find(name.text) : nullptr;
  if (!local || !local->isOpen)
    return nothing(
        unit.failType(name.range, "expected a prophecy, declared as in 'prophecy int next;'")
            ->range);
  if (inGhostBlock)
    unit.fail(report::Kind::Prophecy, range,
              "a prophecy cannot be resolved inside a ghost block or lemma: whether that runs "
              "could depend on the prophecy itself");
  ir::ResolveProphecy checked{local->variable, local->isOpen};
  const llvm::SaveAndRestore context(unit.context, {Context::Allows::Reads, "this argument"});
  checked.value = expect(unit, *call.operands[2], checked.prophecy->type);
  requireReal(unit, *checked.value);
  checked.closing =
      unit.expression(ExprKind::Assign, checked.isOpen->type, range,
                      {variablePlace(unit, *checked.isOpen, range), boolean(unit, false, range)});
  return unit.statement(range, checked);
}

} // namespace geist::check
