#include "engine/jump_in.h"

#include "engine/loop.h"

namespace geist::engine {
namespace {

/// The parts of a statement that a jump may enter. Some may be null.
llvm::SmallVector<const ir::Stmt *, 2> branchesOf(const ir::Stmt &statement) {
  if (const auto *choice = std::get_if<ir::If>(&statement.node))
    return {choice->whenTrue, choice->whenFalse};
  if (const auto *choice = std::get_if<ir::Switch>(&statement.node))
    return {choice->body};
  if (const auto *loop = std::get_if<ir::Loop>(&statement.node); loop && runsOnce(*loop))
    return {loop->body};
  return {};
}

bool leadsTo(const ir::Stmt *statement, const ir::Stmt *label) {
  if (statement == label)
    return true;
  if (!statement || statement->isGhost)
    return false;
  if (const auto *block = std::get_if<ir::Block>(&statement->node))
    return indexAround(block->statements, label) < block->statements.size();
  return llvm::any_of(branchesOf(*statement),
                      [&](const ir::Stmt *branch) { return leadsTo(branch, label); });
}

} // namespace

size_t indexAround(Statements statements, const ir::Stmt *label) {
  if (const size_t index = indexOf(statements, label); index < statements.size())
    return index;
  return llvm::find_if(statements, [&](const ir::Stmt *part) { return leadsTo(part, label); }) -
         statements.begin();
}

Exits executeFrom(Context &context, State state, const ir::Stmt &statement, const ir::Stmt *label) {
  if (&statement == label)
    return execute(context, std::move(state), statement);
  context.progress.reached.insert(&statement);
  if (const auto *block = std::get_if<ir::Block>(&statement.node))
    return leaveScope(context,
                      executeSequenceFrom(context, std::move(state), block->statements, label),
                      block->statements, block->end);
  const auto branches = branchesOf(statement);
  Exits exits =
      executeFrom(context, std::move(state), *branches[indexAround(branches, label)], label);
  const bool isLoop = std::holds_alternative<ir::Loop>(statement.node);
  const bool catchesBreak = isLoop || std::holds_alternative<ir::Switch>(statement.node);
  for (auto &[next, jump] : exits)
    if ((catchesBreak && jump.is(Jump::Kind::Break)) || (isLoop && jump.is(Jump::Kind::Continue)))
      jump = {};
  return exits;
}

} // namespace geist::engine
