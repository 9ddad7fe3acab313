// The statements that open an invariant, and those that attach to a step of the next statement.

#include "check/body.h"

#include "check/box_statements.h"
#include "check/patterns.h"
#include "ir/walk.h"

#include "llvm/Support/SaveAndRestore.h"

#include <fmt/core.h>

namespace geist::check {
namespace {

using StmtKind = syntax::Stmt::Kind;
using Steps = llvm::SmallVector<const ir::Expr *, 2>;

bool isOpening(const syntax::Stmt &written) {
  return written.kind == StmtKind::PerformAction || written.kind == StmtKind::Atomically;
}

Steps partsOf(const ir::Expr &expression, llvm::function_ref<bool(const ir::Expr &)> test) {
  Steps parts;
  ir::walk(expression, [&](const ir::Expr &part) {
    if (test(part))
      parts.push_back(&part);
  });
  return parts;
}

/// What is no step counts where there is nothing better, so that its failure says why.
Steps atomicStepsIn(const ir::Expr &expression) {
  if (Steps operations = partsOf(expression, ir::isAtomicAccess); !operations.empty())
    return operations;
  Steps steps = partsOf(expression, [](const ir::Expr &part) {
    return part.kind == ExprKind::Call && ir::isAtomicStep(*part.function);
  });
  if (!steps.empty())
    return steps;
  steps =
      partsOf(expression, [](const ir::Expr &part) { return part.kind == ExprKind::Unsupported; });
  if (!steps.empty())
    return {steps.front()};
  return partsOf(expression, [](const ir::Expr &part) {
    return part.kind == ExprKind::Call || part.kind == ExprKind::PointerCall;
  });
}

Steps updatingCallsIn(const ir::Expr &expression) {
  return partsOf(expression, [](const ir::Expr &part) {
    const ir::Contract *contract = ir::contractCalledBy(part);
    return contract && contract->update;
  });
}

} // namespace

/// A null block stands for `{ step(); }`.
ir::Opening Body::checkOpening(const syntax::Stmt *block, Range range) {
  ir::Opening opening;
  opening.isOutermost = !unit.confinement;
  const llvm::SaveAndRestore<const char *> confinement(unit.confinement, "an open invariant");
  opening.statements = block ? checkEnclosed(block->children) : Statements{checkTakeStep(range)};
  opening.end = block ? Range{block->range.last, {}} : range;
  return opening;
}

const ir::Stmt *Body::checkAtomically(const syntax::Stmt &written) {
  const llvm::SaveAndRestore defers(unit.defersUnsupported, false);
  const syntax::Expr &call = *written.value;
  const auto arguments = call.operands.drop_front();
  const ir::Predicate *space = unit.environment.library.predicates.lookup(
      arguments.size() == 2 ? "atomic_space_at" : "atomic_space");
  ir::Atomically checked;
  if (space) {
    const llvm::SaveAndRestore context(unit.context, {Context::Allows::Reads, "this argument"});
    ir::Expr *head = unit.expression(ExprKind::PredicateValue, space->type, call.range);
    head->predicate = space;
    checked.space =
        unit.assertion(call.range, ir::Instance{std::nullopt, head,
                                                checkPatterns(unit, {"atomically", call.range},
                                                              arguments, space->type->arguments)});
  }
  checked.opening =
      checkOpening(written.children.empty() ? nullptr : written.children[0], call.range);
  return unit.statement(call.range, std::move(checked));
}

const ir::Stmt *Body::checkPerformAction(const syntax::Stmt &written) {
  const llvm::SaveAndRestore defers(unit.defersUnsupported, false);
  ir::PerformAction checked;
  checkActionStart(unit, *written.box, checked);
  checked.opening = checkOpening(written.children[0], written.range);
  checkActionEnd(unit, *written.box, checked);
  return unit.statement({written.range.first, written.box->box.range.last}, std::move(checked));
}

bool Body::hasStep(const syntax::Stmt &written) {
  if (const syntax::Expr *call = commandIn(written, "step"))
    return call->operands.size() == 1;
  return commandIn(written, "atomically") ||
         (isOpening(written) &&
          llvm::any_of(written.children[0]->children,
                       [this](const syntax::Stmt *child) { return hasStep(*child); }));
}

bool Body::isForNextStatement(const syntax::Stmt &written) {
  return written.kind == StmtKind::WithUpdate ||
         (!step && !commandIn(written, "step") && hasStep(written) && !hasRealCode(written));
}

void Body::addAttached(const syntax::Stmt &written, const syntax::Stmt *next, Statements &out) {
  waiting = &written;
  if (next)
    addReal(*next, out);
  attachedVariables.clear();
  if (!std::exchange(waiting, nullptr))
    return;
  unit.fail(report::Kind::Syntax, {written.range.first, {}},
            fmt::format("this must stand directly before a C statement that has {}",
                        written.kind == StmtKind::WithUpdate
                            ? "a call whose contract says 'updates'"
                            : "an atomic step"));
  unit.skipMalformed();
}

void Body::offer(const ir::Expr &expression) {
  if (!waiting)
    return;
  const bool isUpdate = waiting->kind == StmtKind::WithUpdate;
  const Steps steps = isUpdate ? updatingCallsIn(expression) : atomicStepsIn(expression);
  if (steps.empty())
    return;
  const syntax::Stmt &written = *std::exchange(waiting, nullptr);
  if (steps.size() > 1)
    unit.fail(isUpdate ? report::Kind::Update : report::Kind::Atomicity, expression.range,
              fmt::format("this has {} {}, and the annotation before it is for one: give each a "
                          "statement of its own",
                          steps.size(), isUpdate ? "calls that update" : "steps"));
  // The program owns its nodes, and the lowering has not handed this one on yet.
  const_cast<ir::Expr *>(steps.front())->statements = checkAttached(written, *steps.front());
}

/// What it declares stays in scope, but for `result`.
const ir::Stmt *Body::checkAttached(const syntax::Stmt &written, const ir::Expr &target) {
  const llvm::SaveAndRestore outerJumps(jumps, {.barrier = "the annotation of a step"});
  const llvm::SaveAndRestore outerLoop(loop, {});
  const llvm::SaveAndRestore outerResult(stepResult, static_cast<const ir::Variable *>(nullptr));
  const size_t outerLocals = unit.scopes.all().size();
  unit.scopes.enter();
  const ir::Stmt *checked = nullptr;
  if (written.kind == StmtKind::WithUpdate) {
    checked = checkClientUpdate(written, target);
  } else {
    step = &target;
    checked = checkGhost(written);
    step = nullptr;
  }
  unit.scopes.dissolve(stepResult);
  for (const Local &local : unit.scopes.all().drop_front(outerLocals))
    attachedVariables.push_back(local.variable);
  return checked;
}

const ir::Stmt *Body::checkClientUpdate(const syntax::Stmt &written, const ir::Expr &call) {
  const ir::Contract &contract = *ir::contractCalledBy(call);
  const ir::GhostUpdate &update = *contract.update;
  if (!written.variables.empty() && written.variables.size() != update.boundBefore)
    unit.wrongCount(written.range, "with_update", "name", update.boundBefore,
                    written.variables.size());
  const Instantiation generic(unit, {}, contract.typeParameters, {});
  ir::ClientUpdate checked;
  for (const auto [named, model] : llvm::zip(written.variables, update.variables))
    unit.scopes.add(*checked.variables.emplace_back(
        unit.ghostVariable(named.name, generic.apply(model->type))));
  const llvm::SaveAndRestore<const char *> confinement(unit.confinement, "a ghost update");
  const llvm::SaveAndRestore outerBlock(inGhostBlock, true);
  checked.statements = checkList(written.children[0]->children);
  const Range block = written.children[0]->range;
  return unit.statement({block.last, {}}, std::move(checked));
}

const ir::Stmt *Body::checkTakeStep(Range range) {
  if (!step || inGhostBlock) {
    unit.fail(report::Kind::Syntax, range,
              "'step();' stands once, directly in an 'atomically' or 'perform_action' that has no "
              "C code inside");
    return nothing(range);
  }
  const ir::Type *type = std::exchange(step, nullptr)->type;
  if (!type->is(TypeKind::Void)) {
    ir::Variable *result = unit.ghostVariable({"result", range}, type);
    result->isGhost = false;
    unit.scopes.add(*result);
    stepResult = result;
  }
  return unit.statement(range, ir::TakeStep{stepResult});
}

} // namespace geist::check
