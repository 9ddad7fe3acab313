#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::ir {
namespace {

class StatementWalker {
public:
  StatementWalker(llvm::function_ref<void(const Stmt &)> onStatement,
                  llvm::function_ref<void(const Expr &)> onExpression)
      : onStatement(onStatement), onExpression(onExpression) {}

  void enter(const Stmt *statement) {
    if (!statement)
      return;
    onStatement(*statement);
    std::visit([this](const auto &node) { children(node); }, statement->node);
  }

private:
  void enter(const Expr *root) {
    if (!root)
      return;
    walk(*root, [this](const Expr &expression) {
      onExpression(expression);
      enter(expression.statements);
    });
  }
  void enter(const std::vector<const Stmt *> &statements) {
    for (const Stmt *statement : statements)
      enter(statement);
  }
  template <class... Parts> void enterEach(const Parts &...parts) { (enter(parts), ...); }

  void children(const Block &node) { enter(node.statements); }
  void children(const Declare &node) { enter(node.initializer); }
  void children(const Evaluate &node) { enter(node.expression); }
  void children(const If &node) { enterEach(node.condition, node.whenTrue, node.whenFalse); }
  void children(const Loop &node) { enterEach(node.condition, node.step, node.body); }
  void children(const Switch &node) { enterEach(node.value, node.body); }
  void children(const Return &node) { enterEach(node.value, node.epilogue); }
  void children(const Command &node) { enter(node.operand); }
  void children(const ProveConformance &node) { enterEach(node.before, node.after); }
  void children(const PerformAction &node) { enter(node.opening.statements); }
  void children(const Atomically &node) { enter(node.opening.statements); }
  void children(const ClientUpdate &node) { enter(node.statements); }
  void children(const ResolveProphecy &node) { enterEach(node.closing, node.value); }
  void children(const ProduceClosure &node) {
    if (node.scope)
      enter(node.scope->statements);
  }
  void children(const MatchStmt &node) {
    enter(node.value);
    for (const auto &alternative : node.cases)
      enter(alternative.body);
  }
  template <class Leaf> void children(const Leaf & /*leaf*/) {}

  llvm::function_ref<void(const Stmt &)> onStatement;
  llvm::function_ref<void(const Expr &)> onExpression;
};

} // namespace

void walk(const Expr &root, llvm::function_ref<void(const Expr &)> visit) {
  visit(root);
  for (const Expr *operand : root.operands)
    walk(*operand, visit);
  for (const auto &alternative : root.cases)
    walk(*alternative.body, visit);
}

void walk(const Assertion &root, llvm::function_ref<void(const Assertion &)> visit) {
  visit(root);
  if (const auto *conjunction = std::get_if<Conjunction>(&root.node)) {
    for (const Assertion *part : conjunction->parts)
      walk(*part, visit);
  } else if (const auto *choice = std::get_if<Choice>(&root.node)) {
    walk(*choice->whenTrue, visit);
    walk(*choice->whenFalse, visit);
  } else if (const auto *split = std::get_if<CaseSplit>(&root.node)) {
    for (const auto &alternative : split->cases)
      walk(*alternative.body, visit);
  }
}

void walk(const Stmt &root, llvm::function_ref<void(const Stmt &)> visitStatement,
          llvm::function_ref<void(const Expr &)> visitExpression) {
  StatementWalker(visitStatement, visitExpression).enter(&root);
}

llvm::ArrayRef<const Stmt *> enclosedBy(const Stmt &statement) {
  if (const auto *action = std::get_if<PerformAction>(&statement.node))
    return action->opening.statements;
  if (const auto *space = std::get_if<Atomically>(&statement.node))
    return space->opening.statements;
  if (const auto *closure = std::get_if<ProduceClosure>(&statement.node); closure && closure->scope)
    return closure->scope->statements;
  return {};
}

const Contract *contractCalledBy(const Expr &expression) {
  if (expression.kind == Expr::Kind::Call)
    return expression.function->contract;
  const bool isTyped = expression.kind == Expr::Kind::PointerCall && expression.functionType;
  return isTyped ? &expression.functionType->contract : nullptr;
}

bool isAtomicStep(const Function &function) {
  const Contract *contract = function.contract;
  if (contract && contract->atomicity != Contract::Atomicity::Unstated)
    return contract->atomicity == Contract::Atomicity::Atomic;
  const auto denies = [](const Contract *promise) {
    return promise->atomicity == Contract::Atomicity::NotAtomic;
  };
  return !function.isDefined && !function.isLibrary && !function.isStandard &&
         llvm::none_of(function.promises, denies) && !(contract && contract->update);
}

bool isAtomicAccess(const Expr &expression) {
  if (!expression.atomic)
    return false;
  const Variable *variable = expression.operands[0]->variable;
  return !variable || variable->livesInMemory;
}

bool differInWidth(llvm::ArrayRef<const Type *> left, llvm::ArrayRef<const Type *> right) {
  return llvm::any_of(llvm::zip(left, right), [](const auto &pair) {
    const auto [one, other] = pair;
    return one->is(Type::Kind::Integer) && other->is(Type::Kind::Integer) &&
           one->bits != other->bits;
  });
}

bool isPure(const Assertion &assertion) {
  bool pure = true;
  walk(assertion, [&](const Assertion &part) {
    pure = pure && !std::holds_alternative<Instance>(part.node) &&
           !std::holds_alternative<PointsTo>(part.node) &&
           !std::holds_alternative<Slice>(part.node);
  });
  return pure;
}

} // namespace geist::ir
