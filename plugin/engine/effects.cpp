#include "engine/effects.h"

#include "ir/builtin.h"
#include "ir/walk.h"

#include "llvm/ADT/DenseSet.h"

namespace geist::engine {

using ExprKind = ir::Expr::Kind;

bool isInMemory(const ir::Expr &place) {
  if (place.kind == ExprKind::Member)
    return isInMemory(*place.operands[0]);
  return place.kind != ExprKind::Variable || place.variable->livesInMemory;
}

const ir::Variable *assignedBy(const ir::Expr &expression) {
  if ((expression.kind != ExprKind::Assign && expression.kind != ExprKind::Update) ||
      isInMemory(*expression.operands[0]))
    return nullptr;
  const ir::Expr *place = expression.operands[0];
  while (place->kind == ExprKind::Member)
    place = place->operands[0];
  return place->variable;
}

Variables assignedIn(const ir::Stmt &statement) {
  Variables assigned;
  llvm::DenseSet<const ir::Variable *> declared;
  ir::walk(
      statement,
      [&](const ir::Stmt &part) {
        if (const auto *declaration = std::get_if<ir::Declare>(&part.node))
          declared.insert(declaration->variable);
      },
      [&](const ir::Expr &part) {
        if (const ir::Variable *variable = assignedBy(part);
            variable && !declared.contains(variable))
          assigned.insert(variable);
        // A call may set `errno`.
        if ((part.kind == ExprKind::Call || part.kind == ExprKind::PointerCall) && !part.isGhost &&
            part.variable)
          assigned.insert(part.variable);
      });
  return assigned;
}

Effects EffectAnalysis::of(const ir::Expr &expression) {
  if (const auto found = known.find(&expression); found != known.end())
    return found->second;
  Effects total;
  // A step is as indivisible as a call, but C orders an operator's write with nothing.
  total.calls = ir::isAtomicAccess(expression) ? 1 : 0;
  switch (expression.kind) {
  case ExprKind::Load:
    total.memoryReads = !expression.atomic && isInMemory(*expression.operands[0]) ? 1 : 0;
    break;
  case ExprKind::Assign:
  case ExprKind::Update:
    ++(assignedBy(expression) ? total.variableWrites : total.memoryWrites);
    break;
  case ExprKind::Call:
  case ExprKind::PointerCall:
  case ExprKind::NewHandle:
  case ExprKind::CAssert: total.calls = 1; break;
  case ExprKind::Builtin:
    total.memoryWrites = ir::builtinOf(expression) == ir::Builtin::Overflow ? 1 : 0;
    total.calls = ir::builtinOf(expression) == ir::Builtin::Trap ? 1 : 0;
    break;
    // Statements can do anything, any number of times.
  case ExprKind::Statements: total = {2, 2, 2, 2, 0}; break;
  case ExprKind::String: total.stringLiterals = 1; break;
  default: break;
  }
  for (const ir::Expr *operand : expression.operands) {
    const Effects part = of(*operand);
    total.calls += part.calls;
    total.memoryReads += part.memoryReads;
    total.memoryWrites += part.memoryWrites;
    total.variableWrites += part.variableWrites;
    total.stringLiterals += part.stringLiterals;
  }
  return known[&expression] = total;
}

} // namespace geist::engine
