#include "clang/literal_objects.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

namespace geist::frontend {
namespace {

using Kind = ir::Expr::Kind;
using Objects = llvm::SmallSetVector<const ir::Variable *, 2>;

constexpr const char *literalName = "(literal)";

/// A literal in a statement expression ends with that.
void collectObjects(const ir::Expr *expression, Objects &objects) {
  if (!expression || expression->kind == Kind::Statements)
    return;
  const ir::Variable *variable = expression->variable;
  if (variable && !variable->isGlobal && variable->name == literalName)
    objects.insert(variable);
  for (const ir::Expr *operand : expression->operands)
    collectObjects(operand, objects);
}

const ir::Expr *ownExpression(const ir::Stmt &statement) {
  if (const auto *declaration = std::get_if<ir::Declare>(&statement.node))
    return declaration->initializer;
  if (const auto *evaluation = std::get_if<ir::Evaluate>(&statement.node))
    return evaluation->expression;
  if (const auto *exit = std::get_if<ir::Return>(&statement.node))
    return exit->value;
  const auto *choice = std::get_if<ir::If>(&statement.node);
  return choice ? choice->condition : nullptr;
}

std::vector<const ir::Stmt *> declarationsFor(ir::Program &program, const ir::Expr *expression,
                                              Range range) {
  Objects objects;
  collectObjects(expression, objects);
  std::vector<const ir::Stmt *> declarations;
  for (const ir::Variable *object : objects)
    declarations.push_back(
        program.make<ir::Stmt>({range, false, ir::Declare{object, object->initializer}}));
  return declarations;
}

} // namespace

const ir::Expr *literalObject(ir::Program &program, const ExprBuilder &build,
                              const ir::Expr *initializer, LiteralStorage storage) {
  const ir::Type *type = initializer->type;
  const bool isSetOnce = storage.isStatic || storage.isConst;
  const auto *object =
      program.make<ir::Variable>({.name = literalName,
                                  .type = type,
                                  .range = initializer->range,
                                  .isGlobal = storage.isStatic,
                                  .livesInMemory = true,
                                  .isConst = storage.isConst,
                                  .initializer = isSetOnce ? initializer : nullptr});
  if (storage.isStatic)
    program.globals.push_back(object);
  ir::Expr *place = build.make(Kind::Variable, type);
  place->variable = object;
  const ir::Expr *pointer = build.make(Kind::AddressOf, program.types.pointer(type), {place});
  if (!isSetOnce)
    pointer = build.make(Kind::Comma, pointer->type,
                         {build.make(Kind::Assign, type, {place, initializer}), pointer});
  return build.make(Kind::Dereference, type, {pointer});
}

void declareLiteralObjects(ir::Program &program, std::vector<const ir::Stmt *> &block) {
  const ir::Stmt *statement = block.back();
  std::vector<const ir::Stmt *> statements =
      declarationsFor(program, ownExpression(*statement), statement->range);
  if (statements.empty())
    return;
  statements.push_back(statement);
  block.pop_back();
  if (std::holds_alternative<ir::If>(statement->node))
    block.push_back(program.make<ir::Stmt>(
        {statement->range, false, ir::Block{std::move(statements), statement->range}}));
  else
    llvm::append_range(block, statements);
}

const ir::Expr *inOwnBlock(ir::Program &program, const ir::Expr *expression) {
  const Range range = expression->range;
  std::vector<const ir::Stmt *> declarations = declarationsFor(program, expression, range);
  if (declarations.empty())
    return expression;
  ir::Expr *block =
      ExprBuilder(program, range).make(Kind::Statements, expression->type, {expression});
  block->statements =
      program.make<ir::Stmt>({range, false, ir::Block{std::move(declarations), range}});
  return block;
}

} // namespace geist::frontend
