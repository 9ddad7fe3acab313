// Blocks, in which real and ghost statements mingle, and ghost declarations.

#include "check/body.h"

#include "check/contracts.h"
#include "check/expressions.h"

#include "llvm/Support/SaveAndRestore.h"

namespace geist::check {

using StmtKind = syntax::Stmt::Kind;

Body::Body(Environment &environment, ir::Function &function, Origin origin)
    : unit(environment, origin), function(function) {
  unit.isBody = unit.hasThread = unit.defersUnsupported = true;
  unit.context = {Context::Allows::Effects, "a ghost statement"};
  const ir::Contract &contract = *function.contract;
  for (const ir::Type *parameter : contract.typeParameters)
    unit.typeParameters.emplace_back(parameter->name, parameter);
  if (function.isLemma)
    for (const ir::Variable *parameter : contract.parameters)
      unit.scopes.add(*parameter);
  for (const ir::Variable *variable : variablesOf(contract))
    unit.scopes.add(*variable);
}

void Body::finish() { function.isBroken |= !unit.finish(); }

const ir::Stmt *Body::checkLemmaBlock(const syntax::Stmt &written) { return block(written); }

Statements Body::checkRealBlock(WrittenStatements written, Checker::LowerReal lower) {
  const llvm::SaveAndRestore outerLowering(lowerReal, lower);
  const llvm::SaveAndRestore outerBlock(inGhostBlock, false);
  return checkList(written);
}

Statements Body::checkList(WrittenStatements written) {
  const llvm::SaveAndRestore outerDepth(depth, depth + 1);
  Statements out;
  while (!written.empty()) {
    const size_t before = out.size();
    check(*written.front(), out);
    written = written.drop_front();
    if (out.size() == before || !std::holds_alternative<ir::Return>(out.back()->node))
      continue;
    const WrittenStatements epilogue =
        written.take_until([](const syntax::Stmt *next) { return next->kind == StmtKind::Real; });
    addEpilogue(epilogue, out.back());
    written = written.drop_front(epilogue.size());
  }
  return out;
}

void Body::addEpilogue(WrittenStatements written, const ir::Stmt *&exit) {
  if (written.empty())
    return;
  const Scope scope(unit.scopes);
  const llvm::SaveAndRestore outerJumps(jumps, {.barrier = "the statements after a 'return'"});
  const llvm::SaveAndRestore outerLoop(loop, {});
  if (function.contract->result)
    unit.scopes.add(*function.contract->result);
  ir::Stmt *extended = unit.environment.program.make(*exit);
  for (const syntax::Stmt *statement : written)
    check(*statement, std::get<ir::Return>(extended->node).epilogue);
  exit = extended;
}

void Body::check(const syntax::Stmt &written, Statements &out) {
  if (written.kind == StmtKind::Real)
    return addReal(written, out);
  if (written.kind == StmtKind::Unsupported || written.kind == StmtKind::Error)
    return addSkipped(written, out);
  if (written.kind == StmtKind::Declare)
    return addDeclarations(written, out);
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
  case StmtKind::Return: return checkReturn(written);
  case StmtKind::Break:
  case StmtKind::Continue:
  case StmtKind::Goto:
  case StmtKind::Label: return checkJump(written);
  case StmtKind::ProduceFunctionPointerChunk: return checkConformanceProof(written);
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
