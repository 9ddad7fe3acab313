// Ghost control flow, and the clauses of all loops.

#include "check/body.h"

#include "check/assertions.h"
#include "check/cases.h"
#include "check/contracts.h"
#include "check/conversions.h"
#include "check/expressions.h"
#include "check/operators.h"
#include "check/places.h"

#include "llvm/Support/SaveAndRestore.h"

namespace geist::check {

using StmtKind = syntax::Stmt::Kind;

namespace {

/// Null for `default`.
const ir::Expr *integerLabel(Unit &unit, const syntax::Case<syntax::Stmt> &alternative) {
  const llvm::SaveAndRestore context(unit.context, {Context::Allows::Values, "a case's label"});
  if (alternative.number)
    return expect(unit, *alternative.number, unit.types.plainInt());
  if (alternative.constructor.text.empty())
    return nullptr;
  if (!alternative.variables.empty())
    return unit.failType(alternative.range, "a case of a switch on an integer binds nothing");
  syntax::Expr name;
  name.kind = Written::Name;
  name.text = alternative.constructor.text;
  name.range = alternative.constructor.range;
  return expect(unit, name, unit.types.plainInt());
}

const ir::Expr *negated(Unit &unit, const ir::Expr *condition) {
  ir::Expr *made = unit.expression(ExprKind::Unary, condition->type, condition->range, {condition});
  made->op = ir::Operator::Not;
  return made;
}

} // namespace

const ir::Stmt *Body::checkIf(const syntax::Stmt &written) {
  return unit.statement(
      written.range, ir::If{checkCondition(unit, *written.value), block(*written.children[0]),
                            written.children.size() > 1 ? block(*written.children[1]) : nullptr});
}

/// As in C, a case runs on into the next unless it ends in `break`. Each becomes an `if`.
const ir::Stmt *Body::checkIntegerSwitch(const syntax::Stmt &written, const ir::Expr *value) {
  using enum ir::Operator;
  const Range range = written.range;
  Statements steps;
  const auto declare = [&](const ir::Expr *initializer) {
    const ir::Variable *variable = unit.ghostVariable({"<case>", range}, initializer->type);
    steps.push_back(unit.statement(range, ir::Declare{variable, initializer}));
    return readVariable(unit, *variable, range);
  };
  const auto either = [&](const ir::Expr *left, const ir::Expr *right) {
    return left ? applyOperator(unit, Or, left, right, range) : right;
  };
  value = declare(value);
  ExprList entries;
  const ir::Expr *isTaken = unit.expression(ExprKind::Boolean, unit.simple(TypeKind::Bool), range);
  for (const auto &alternative : written.cases) {
    const ir::Expr *label = integerLabel(unit, alternative);
    entries.push_back(nullptr);
    if (!label)
      continue;
    const ir::Expr *matches = applyOperator(unit, Equal, value, label, alternative.range);
    entries.back() = declare(applyOperator(unit, And, negated(unit, isTaken), matches, range));
    isTaken = declare(either(isTaken, matches));
  }
  if (llvm::count(entries, nullptr) > 1)
    unit.failType(range, "this switch has more than one 'default'");
  const ir::Expr *runs = nullptr;
  for (const auto [alternative, entry] : llvm::zip(written.cases, entries)) {
    const WrittenStatements children = alternative.body->children;
    const bool endsInBreak = !children.empty() && children.back()->kind == StmtKind::Break;
    runs = declare(either(runs, entry ? entry : negated(unit, isTaken)));
    const ir::Stmt *body = blockOf(children.drop_back(endsInBreak ? 1 : 0), alternative.range);
    steps.push_back(unit.statement(alternative.range, ir::If{runs, body, nullptr}));
    if (endsInBreak)
      runs = nullptr;
  }
  return unit.statement(range, ir::Block{std::move(steps), range});
}

const ir::Stmt *Body::checkSwitch(const syntax::Stmt &written) {
  const ir::Expr *value = infer(unit, *written.value);
  const llvm::SaveAndRestore outer(jumps.inSwitch, true);
  if (hasKind(unit, value, TypeKind::Integer) ||
      llvm::any_of(written.cases, [](const auto &alternative) { return alternative.number; }))
    return checkIntegerSwitch(written, coerce(unit, value, unit.types.plainInt()));
  const auto checkCase = [this](const syntax::Stmt &body) {
    // Cases do not fall through, so a final `break` says nothing.
    const bool endsInBreak =
        !body.children.empty() && body.children.back()->kind == StmtKind::Break;
    return blockOf(body.children.drop_back(endsInBreak ? 1 : 0), body.range);
  };
  return unit.statement(written.range,
                        ir::MatchStmt{value, checkCases<ir::Stmt>(unit, value, written.cases,
                                                                  written.range, checkCase)});
}

void Body::rejectCrossing(const syntax::Stmt &written, const char *keyword) {
  if (jumps.barrier)
    unit.fail(function->isLemma ? report::Kind::Syntax : report::Kind::Erasure, written.range,
              fmt::format("'{}' cannot leave {}", keyword, jumps.barrier));
}

const ir::Stmt *Body::checkJump(const syntax::Stmt &written) {
  if (written.kind == StmtKind::Goto && !function->isLemma) {
    unit.fail(report::Kind::Erasure, written.range,
              "a ghost 'goto' cannot move real control flow: the compiled program does not jump");
    return nothing(written.range);
  }
  if (written.kind == StmtKind::Goto || written.kind == StmtKind::Label) {
    unit.unsupported(written.range, "'goto' and labels in ghost code");
    return nothing(written.range);
  }
  const bool isBreak = written.kind == StmtKind::Break;
  const char *keyword = isBreak ? "break" : "continue";
  if (isBreak && jumps.inSwitch)
    unit.unsupported(written.range, "a 'break' in the middle of a ghost 'switch' case");
  else if (!jumps.inLoop && jumps.barrier)
    rejectCrossing(written, keyword);
  else if (!jumps.inLoop && function->isLemma)
    unit.fail(report::Kind::Syntax, written.range, fmt::format("'{}' is not in a loop", keyword));
  return isBreak ? unit.statement(written.range, ir::Break{})
                 : unit.statement(written.range, ir::Continue{});
}

const ir::Stmt *Body::checkReturn(const syntax::Stmt &written) {
  rejectCrossing(written, "return");
  const ir::Variable *result = function->contract->result;
  if (function->isLemma && result && !written.value)
    unit.failType(written.range, fmt::format("'{}' must return a value of type '{}'",
                                             function->name, spell(result->type)));
  if (function->isLemma && !result && written.value)
    unit.failType(written.value->range, fmt::format("'{}' returns 'void'", function->name));
  const ir::Expr *value = nullptr;
  if (written.value)
    value = result ? expect(unit, *written.value, result->type) : infer(unit, *written.value);
  return unit.statement(written.range, ir::Return{value, {}});
}

const ir::Expr *Body::checkStep(const syntax::Stmt &written) {
  if (written.kind == StmtKind::Evaluate)
    return infer(unit, *written.value);
  if (written.kind != StmtKind::Block || written.children.empty())
    return unit.unsupported(written.range, "this step of a ghost 'for'");
  const ir::Expr *steps = checkStep(*written.children.front());
  for (const syntax::Stmt *child : written.children.drop_front()) {
    const ir::Expr *next = checkStep(*child);
    steps = unit.expression(ExprKind::Comma, next->type, written.range, {steps, next});
  }
  return steps;
}

const ir::Stmt *Body::checkGhostLoop(const syntax::Stmt &written) {
  ir::Loop checked;
  checked.testsFirst = written.kind == StmtKind::Loop;
  checked.condition = written.value ? checkCondition(unit, *written.value) : nullptr;
  checked.step = written.step ? checkStep(*written.step) : nullptr;
  const llvm::SaveAndRestore outer(jumps, {true, false, jumps.barrier});
  checkLoop(checked.spec, *written.clauses, [&] { checked.body = block(*written.children[0]); });
  return unit.statement(written.range, std::move(checked));
}

const ir::Stmt *Body::checkInvariant(const syntax::Stmt &written) {
  ir::LabelInvariant checked;
  checkLoop(checked.spec, *written.clauses, [] {});
  return unit.statement(written.range, std::move(checked));
}

void Body::checkRealLoop(ir::Loop &real, const syntax::LoopAnnotations &written,
                         llvm::function_ref<void()> lowerBody) {
  if (!written.statements.empty())
    unit.fail(report::Kind::Erasure, written.statements.front()->range,
              "an annotation cannot be the body of a loop: the compiler takes the next real "
              "statement instead; move it inside the braces");
  // No statement can stand in for the clauses of a real loop.
  const llvm::SaveAndRestore inClauses(unit.defersUnsupported, false);
  const VariableList fromHead = std::exchange(attachedVariables, {});
  const llvm::SaveAndRestore hidden(unit.laterInRound, llvm::ArrayRef(fromHead));
  checkLoop(real.spec, written.clauses, [&] {
    const llvm::SaveAndRestore inBody(unit.defersUnsupported, true);
    unit.laterInRound = {};
    lowerBody();
  });
}

void Body::checkLoop(ir::LoopSpec &spec, const syntax::Clauses &clauses,
                     llvm::function_ref<void()> checkBody) {
  const auto clause = [this](const syntax::Expr *written, const char *subject) {
    const llvm::SaveAndRestore context(unit.context, {Context::Allows::Values, subject});
    return written ? checkAssertion(unit, *written) : nullptr;
  };
  requireReadable(unit, clauses);
  const llvm::SaveAndRestore outer(loop, {clauses.precondition || clauses.isBroken, depth + 1});
  spec.invariant = clause(clauses.invariant, "a loop invariant");
  VariableList results;
  {
    const Scope scope(unit.scopes);
    const size_t outerLocals = unit.scopes.all().size();
    spec.precondition = clause(clauses.precondition, "a loop's contract");
    if (clauses.decreases) {
      const llvm::SaveAndRestore context(unit.context, {Context::Allows::Reads, "'decreases'"});
      spec.decreases = expect(unit, *clauses.decreases, unit.types.plainInt());
    }
    const llvm::SaveAndRestore outerContracts(unit.contractLoops);
    if (clauses.precondition) {
      unit.contractLoops.push_back({&spec, outerLocals});
      const Scope postScope(unit.scopes);
      spec.postcondition = clause(clauses.postcondition, "a loop's contract");
      results = unit.scopes.innermost();
    }
    checkBody();
  }
  for (const ir::Variable *variable : results)
    unit.scopes.add(*variable);
}

} // namespace geist::check
