#include "audit/proof.h"

#include "ir/walk.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

namespace geist::audit {
namespace {

class ProofReader {
public:
  explicit ProofReader(Entities &entities) : entities(entities), mention(entities) {}

  void read(const ir::Function &function) {
    mention(function.contract, function.conformances);
    if (function.contract)
      mention(function.contract->decreases);
    read(function.body);
    if (function.contract && function.contract->atomicity == ir::Contract::Atomicity::Atomic)
      noteSteps(function.body);
    if (!function.handle)
      return;
    mention(function.handle);
    for (const ir::Preservation &preservation : function.handle->proofs)
      read(preservation.steps);
  }

  Proof proof;

private:
  void read(const ir::Stmt *root) {
    if (!root)
      return;
    ir::walk(
        *root,
        [&](const ir::Stmt &statement) {
          std::visit([&](const auto &node) { visit(node, statement); }, statement.node);
        },
        [&](const ir::Expr &expression) { visit(expression); });
  }

  void visit(const ir::Expr &expression) {
    if (!operands.erase(&expression))
      mention(expression);
    operands.insert(expression.operands.begin(), expression.operands.end());
    if (!expression.function)
      return;
    proof.functions.push_back({expression.function, expression.range});
    if (expression.kind != ir::Expr::Kind::Call)
      return;
    proof.calls.push_back(proof.functions.back());
    if (expression.statements &&
        !std::holds_alternative<ir::ClientUpdate>(expression.statements->node))
      noteStep(expression);
  }

  void noteStep(const ir::Expr &expression) {
    if (expression.kind == ir::Expr::Kind::Call && !expression.function->isLemma)
      proof.atomicSteps.push_back({expression.function, expression.range});
  }

  void noteSteps(const ir::Stmt *root) {
    if (root)
      ir::walk(*root, [](const ir::Stmt &) {}, [&](const ir::Expr &part) { noteStep(part); });
  }

  void use(const ir::Function *function, Range range) {
    if (!function)
      return;
    entities.used.insert(function);
    proof.functions.push_back({function, range});
  }

  void use(const ir::BoxClass *type, Range range) {
    mention(type);
    proof.boxes.emplace_back(type, range);
  }

  void use(const ir::BoxChunks &chunks, Range range) {
    use(chunks.type, range);
    mention(chunks.box);
    for (const ir::BoxChunks::Handle &handle : chunks.handles)
      mention(handle.predicate, handle.chunk);
  }

  void use(const ir::HandleGrant *grant) {
    if (!grant)
      return;
    mention(grant->predicate, grant->identifier, grant->arguments, grant->condition);
    use(grant->whenTrue);
    use(grant->whenFalse);
  }

  void use(const ir::LoopSpec &spec) {
    mention(spec.invariant, spec.precondition, spec.postcondition, spec.decreases);
  }

  void visit(const ir::Command &node, const ir::Stmt &statement) {
    if (node.kind == ir::Command::Kind::Assume)
      proof.assumes.emplace_back(node.operand, statement.range);
    else if (node.kind == ir::Command::Kind::ProduceOrder)
      proof.takenAsLower.push_back({node.operand->function, statement.range});
  }

  void visit(const ir::ProveConformance &node, const ir::Stmt &statement) {
    mention(node.claim);
    use(node.function, statement.range);
  }

  void visit(const ir::ProduceClosure &node, const ir::Stmt &statement) {
    mention(node.claim, node.pointer);
    if (node.pointer)
      use(node.pointer->function, statement.range);
    if (node.closure)
      read(*node.closure);
  }

  void visit(const ir::CreateBox &node, const ir::Stmt &statement) {
    use(node.type, statement.range);
    mention(node.arguments, node.above, node.below);
    for (const ir::HandleGrant *grant : node.handles)
      use(grant);
  }

  void visit(const ir::PerformAction &node, const ir::Stmt &statement) {
    use(node.chunks, statement.range);
    mention(node.arguments, node.newArguments);
    for (const ir::HandleGrant *grant : node.handles)
      use(grant);
    noteSteps(&statement);
  }

  void visit(const ir::Atomically &node, const ir::Stmt &statement) {
    mention(node.space);
    noteSteps(&statement);
  }

  void visit(const ir::DisposeBox &node, const ir::Stmt &statement) {
    use(node.chunks, statement.range);
  }

  void visit(const ir::LocalDeclarations &node, const ir::Stmt & /*statement*/) {
    for (const ir::Function *lemma : node.lemmas)
      read(*lemma);
  }

  void visit(const ir::DuplicateClosure &node, const ir::Stmt & /*statement*/) {
    mention(node.type);
  }

  /// The other statements only mention things, in parts that `walk` leaves out.
  template <class Node> void visit(const Node &node, const ir::Stmt & /*statement*/) {
    if constexpr (requires { node.spec; })
      use(node.spec);
    else if constexpr (requires { node.instance; })
      mention(node.instance);
    else if constexpr (requires { node.assertion; })
      mention(node.assertion);
    else if constexpr (requires { node.amount; })
      mention(node.chunk, node.amount);
    else if constexpr (requires { node.chunk; })
      mention(node.chunk);
    else if constexpr (requires { node.variable; })
      mention(node.variable);
  }

  Entities &entities;
  FormWriter mention;
  llvm::DenseSet<const ir::Expr *> operands; ///< Mentioned already, as parts of an expression.
};

} // namespace

Proof readProof(const ir::Function &function, Entities &entities) {
  ProofReader reader(entities);
  reader.read(function);
  return std::move(reader.proof);
}

} // namespace geist::audit
