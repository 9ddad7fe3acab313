#include "ghost-erasure/rules.h"

#include "ir/walk.h"

#include "llvm/ADT/DenseSet.h"

#include <fmt/core.h>

namespace geist::erasure {
namespace {

using ExprKind = ir::Expr::Kind;

class Rules {
public:
  Rules(const ir::Function &function, report::Failures &failures)
      : function(function), failures(failures) {}

  void check(const ir::Expr &expression) {
    if (!expression.isGhost)
      return;
    if (expression.kind == ExprKind::Assign || expression.kind == ExprKind::Update)
      checkWrite(*expression.operands[0]);
    else if (expression.kind == ExprKind::PointerCall && !expression.functionType)
      reject(expression.range, "call a C function through a pointer", "makes no such call");
    else if (expression.kind == ExprKind::Call && !expression.function->isLemma)
      reject(expression.range, fmt::format("call the C function '{}'", expression.function->name),
             "makes no such call");
  }

  /// A loop is seen before the statements in it.
  void check(const ir::Stmt &statement) {
    checkLemmasIn(statement);
    if (!statement.isGhost || function.isLemma)
      return;
    const bool isInGhostLoop = inGhostLoop.contains(&statement);
    if (std::holds_alternative<ir::Loop>(statement.node) && !isInGhostLoop)
      ir::walk(
          statement, [this](const ir::Stmt &inner) { inGhostLoop.insert(&inner); },
          [](const ir::Expr &) {});
    else if (std::holds_alternative<ir::Break>(statement.node) && !isInGhostLoop)
      reject(statement.range, "'break' out of real code", "does not jump here");
    else if (std::holds_alternative<ir::Continue>(statement.node) && !isInGhostLoop)
      reject(statement.range, "'continue' a real loop", "does not jump here");
    else if (std::holds_alternative<ir::Goto>(statement.node))
      reject(statement.range, "'goto' a label of a C function", "does not jump here");
    else if (std::holds_alternative<ir::Return>(statement.node))
      reject(statement.range, "'return' from a C function", "does not return here");
  }

private:
  void checkLemmasIn(const ir::Stmt &statement) {
    if (const auto *local = std::get_if<ir::LocalDeclarations>(&statement.node))
      for (const ir::Function *lemma : local->lemmas)
        checkErasable(*lemma, failures);
    if (const auto *made = std::get_if<ir::ProduceClosure>(&statement.node); made && made->closure)
      checkErasable(*made->closure, failures);
  }

  void checkWrite(const ir::Expr &place) {
    constexpr const char *consequence = "leaves it unchanged";
    if (place.kind == ExprKind::Variable) {
      if (!place.variable->isGhost)
        reject(place.range, fmt::format("assign the real variable '{}'", place.variable->name),
               consequence);
    } else if (place.kind == ExprKind::Member) {
      if (!place.field->isGhost)
        reject(place.range, fmt::format("assign the real field '{}'", place.field->name),
               consequence);
    } else {
      reject(place.range, "write to real memory", consequence);
    }
  }

  void reject(Range range, const std::string &action, const char *consequence) {
    failures.add(report::Kind::Erasure, range,
                 fmt::format("ghost code cannot {}: the compiled program {}", action, consequence));
  }

  const ir::Function &function;
  report::Failures &failures;
  llvm::DenseSet<const ir::Stmt *> inGhostLoop;
};

} // namespace

void checkErasable(const ir::Function &function, report::Failures &failures) {
  if (!function.body)
    return;
  Rules rules(function, failures);
  const auto check = [&](const auto &node) { rules.check(node); };
  ir::walk(*function.body, check, check);
}

} // namespace geist::erasure
