// Blocks, in which real and ghost statements mingle, and ghost declarations.

#include "check/body.h"

#include "check/box_statements.h"
#include "check/contracts.h"
#include "check/expressions.h"

#include "llvm/Support/SaveAndRestore.h"

namespace geist::check {

using StmtKind = syntax::Stmt::Kind;

Body::Body(Environment &environment, ir::Function &function, Origin origin)
    : unit(environment, origin), outermost(function) {
  unit.isBody = unit.hasThread = unit.defersUnsupported = true;
  unit.context = {Context::Allows::Effects, "a ghost statement"};
  const ir::Contract &contract = *function.contract;
  for (const ir::Type *parameter : contract.typeParameters)
    unit.typeParameters.emplace_back(parameter->name, parameter);
  if (function.isLemma)
    for (const ir::Variable *parameter : contract.parameters)
      unit.scopes.add(*parameter);
  if (contract.hasVarargs)
    unit.scopes.add(*contract.parameters.back());
  for (const ir::Variable *variable : variablesOf(*contract.precondition))
    unit.scopes.add(*variable);
  if (contract.update)
    for (const ir::Predicate *state : {contract.update->pending, contract.update->done})
      unit.scopes.declare({state->name, state});
  unit.isBelowLemmas = !function.isLemma || function.nonghostCallersOnly;
  if (!unit.isBelowLemmas)
    unit.confinement = "a lemma";
  else if (contract.atomicity == ir::Contract::Atomicity::Atomic)
    unit.confinement = "an 'atomic' function";
}

void Body::finish() { outermost.isBroken |= !unit.finish() || !localPredicates.finish(); }

const ir::Stmt *Body::checkLemmaBlock(const syntax::Stmt &written) { return block(written); }

const ir::Stmt *Body::checkSteps(const syntax::Stmt &written, const char *barrier) {
  const llvm::SaveAndRestore outerJumps(jumps, {.barrier = barrier});
  return block(written);
}

Statements Body::checkRealBlock(WrittenStatements written, Checker::LowerReal lower) {
  const llvm::SaveAndRestore outerLowering(lowerReal, lower);
  const llvm::SaveAndRestore outerBlock(inGhostBlock, false);
  const llvm::SaveAndRestore outerAttached(attachedVariables, {});
  const llvm::SaveAndRestore outerWaiting(waiting, static_cast<const syntax::Stmt *>(nullptr));
  return checkList(written);
}

Statements Body::checkList(WrittenStatements written) {
  const llvm::SaveAndRestore outerDepth(depth, depth + 1);
  Statements out;
  while (!written.empty()) {
    const size_t before = out.size();
    written = written.drop_front(checkNext(written, out));
    if (out.size() == before || !std::holds_alternative<ir::Return>(out.back()->node))
      continue;
    const WrittenStatements epilogue =
        written.take_until([](const syntax::Stmt *next) { return hasRealCode(*next); });
    addEpilogue(epilogue, out.back());
    written = written.drop_front(epilogue.size());
  }
  return out;
}

/// Checks one statement, or several that belong together. Gives their number.
size_t Body::checkNext(WrittenStatements written, Statements &out) {
  const syntax::Stmt &first = *written.front();
  if (first.kind == StmtKind::Declaration) {
    written =
        written.take_while([&](const syntax::Stmt *next) { return next->kind == first.kind; });
    out.push_back(checkLocalDeclarations(written));
    return written.size();
  }
  if (!isForNextStatement(first)) {
    check(first, out);
    return 1;
  }
  const bool hasTarget = written.size() > 1 && written[1]->kind == StmtKind::Real;
  addAttached(first, hasTarget ? written[1] : nullptr, out);
  return hasTarget ? 2 : 1;
}

/// The statements inside a ghost statement that always runs them once, and so may hold real ones.
Statements Body::checkEnclosed(WrittenStatements written) {
  const llvm::SaveAndRestore defers(unit.defersUnsupported, true);
  Statements checked = checkList(written);
  for (const ir::Stmt *statement : checked)
    if (std::holds_alternative<ir::Label>(statement->node))
      unit.fail(report::Kind::Erasure, statement->range,
                "a label cannot stand inside a ghost statement: a jump to it would skip the start");
  return checked;
}

bool Body::hasRealCode(const syntax::Stmt &written) {
  return written.kind == StmtKind::Real ||
         llvm::any_of(written.children,
                      [](const syntax::Stmt *child) { return hasRealCode(*child); });
}

void Body::addEpilogue(WrittenStatements written, const ir::Stmt *&exit) {
  if (written.empty())
    return;
  const Scope scope(unit.scopes);
  const llvm::SaveAndRestore outerJumps(jumps, {.barrier = "the statements after a 'return'"});
  const llvm::SaveAndRestore outerLoop(loop, {});
  if (function->contract->result)
    unit.scopes.add(*function->contract->result);
  ir::Stmt *extended = unit.environment.program.make(*exit);
  while (!written.empty())
    written = written.drop_front(checkNext(written, std::get<ir::Return>(extended->node).epilogue));
  exit = extended;
}

void Body::check(const syntax::Stmt &written, Statements &out) {
  if (written.kind == StmtKind::Real)
    return addReal(written, out);
  if (written.kind == StmtKind::Unsupported || written.kind == StmtKind::Error)
    return addSkipped(written, out);
  if (written.kind == StmtKind::Declare)
    return addDeclarations(written, out);
  if (written.kind == StmtKind::Prophecy)
    return addProphecies(written, out);

  out.push_back(orUnsupported(checkGhost(written)));
}

const ir::Stmt *Body::checkGhost(const syntax::Stmt &written) {
  switch (written.kind) {
  case StmtKind::Block: return block(written);
  case StmtKind::Evaluate: return checkEvaluate(written);
  case StmtKind::If: return checkIf(written);
  case StmtKind::Switch: return checkSwitch(written);
  case StmtKind::Loop:
  case StmtKind::DoLoop: return checkGhostLoop(written);
  case StmtKind::Invariant: return checkInvariant(written);
  case StmtKind::Return: return checkReturn(written);
  case StmtKind::Break:
  case StmtKind::Continue:
  case StmtKind::Goto:
  case StmtKind::Label: return checkJump(written);
  case StmtKind::ProduceFunctionPointerChunk: return checkConformanceProof(written);
  case StmtKind::ProduceLemmaPointerChunk: return checkProduceClosure(written);
  case StmtKind::CreateBox: return checkCreateBox(unit, written);
  case StmtKind::DisposeBox: return checkDisposeBox(unit, written);
  case StmtKind::PerformAction: return checkPerformAction(written);
  case StmtKind::Atomically: return checkAtomically(written);
  default: return checkChunkStatement(written);
  }
}

const ir::Stmt *Body::orUnsupported(const ir::Stmt *statement) {
  auto construct = unit.takeUnsupported();
  return construct ? unit.statement(statement->range, ir::UnsupportedStmt{std::move(*construct)})
                   : statement;
}

const ir::Stmt *Body::nothing(Range range) { return unit.statement(range, ir::Block{{}, range}); }

const ir::Stmt *Body::block(const syntax::Stmt &written) {
  const syntax::Stmt *only = &written;
  return blockOf(written.kind == StmtKind::Block ? written.children : only, written.range);
}

const ir::Stmt *Body::blockOf(WrittenStatements written, Range range) {
  // What is unsupported in the head of a statement takes all of it, and not its first child.
  auto inHead = unit.takeUnsupported();
  const Scope scope(unit.scopes);
  const llvm::SaveAndRestore outerBlock(inGhostBlock, true);
  const Range end{range.last.isValid() ? range.last : range.first, {}};
  const ir::Stmt *checked = unit.statement(range, ir::Block{checkList(written), end});
  if (inHead)
    unit.unsupported(range, std::move(*inHead));
  return checked;
}

void Body::addReal(const syntax::Stmt &written, Statements &out) {
  if (inGhostBlock)
    unit.fail(report::Kind::Erasure, written.range,
              "real code cannot stand inside a ghost statement: the compiler would run it whatever "
              "the ghost code says");
  lowerReal(written.index, out);
}

void Body::addSkipped(const syntax::Stmt &written, Statements &out) {
  if (written.kind == StmtKind::Error)
    unit.skipMalformed();
  else
    unit.unsupported(written.range, written.text.str());
  out.push_back(orUnsupported(nothing(written.range)));
  for (const syntax::Stmt *real : written.children)
    lowerReal(real->index, out);
}

void Body::addDeclarations(const syntax::Stmt &written, Statements &out) {
  for (const syntax::Variable &declared : written.variables) {
    const ir::Type *type = checkValueType(unit, *declared.type);
    const ir::Expr *initializer =
        declared.initializer ? expect(unit, *declared.initializer, type) : nullptr;
    if (const Local *earlier = unit.scopes.findInInnermost(declared.name.text);
        earlier && earlier->isDeclared) {
      unit.environment.reportDuplicate(declared.name, earlier->variable->range);
      unit.markFailed();
    }
    const ir::Variable *variable = unit.ghostVariable(declared.name, type);
    unit.scopes.add({.name = variable->name, .variable = variable, .isDeclared = true});
    out.push_back(orUnsupported(unit.statement(written.range, ir::Declare{variable, initializer})));
  }
}

} // namespace geist::check
