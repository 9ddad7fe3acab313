#pragma once

#include "clang/build_expression.h"

#include <vector>

namespace geist::frontend {

/// How long the unnamed object of a literal lives, and whether it may be written.
struct LiteralStorage {
  bool isStatic;
  bool isConst;
};

/// The place of the object that a literal stands for, which has the value `initializer`. That of a
/// static or `const` one must be constant.
const ir::Expr *literalObject(ir::Program &program, const ExprBuilder &build,
                              const ir::Expr *initializer, LiteralStorage storage);

/// Declares the objects of the compound literals in the last statement, before it. They live until
/// the end of the block, which for the condition of an `if` is that statement.
void declareLiteralObjects(ir::Program &program, std::vector<const ir::Stmt *> &block);

/// The same value, with the objects of its compound literals ending as soon as it is computed. For
/// a macro that may put its argument in a block.
const ir::Expr *inOwnBlock(ir::Program &program, const ir::Expr *expression);

} // namespace geist::frontend
