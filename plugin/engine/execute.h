#pragma once

#include "engine/context.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {

/// How a path leaves a statement.
struct Jump {
  enum class Kind : uint8_t { None, Break, Continue, Goto, Return };

  Kind kind = Kind::None;
  const ir::Stmt *source = nullptr; ///< The statement that jumps.
  Term value = nullptr;             ///< What is returned.

  [[nodiscard]] bool is(Kind other) const { return kind == other; }
};

using Exits = Results<Jump>;
using Statements = llvm::ArrayRef<const ir::Stmt *>;

inline Exits goOn(States states) { return withValue(std::move(states), Jump()); }

/// The size of `statements` if the label is not among them.
inline size_t indexOf(Statements statements, const ir::Stmt *label) {
  return llvm::find(statements, label) - statements.begin();
}

Exits execute(Context &context, State state, const ir::Stmt &statement);
/// Runs the statements. What they declare stays in scope.
Exits executeSequence(Context &context, State state, Statements statements);
/// Ends the lifetime of the variables in memory that the statements declare.
Exits releaseLocals(Context &context, Exits exits, Statements statements, Range end);
/// The same, and all the variables that they declare lose their values.
Exits leaveScope(Context &context, Exits exits, Statements statements, Range end);
/// Runs ghost statements that may not jump.
States executeStraight(Context &context, State state, Statements statements);

/// A statement expression.
Results<Term> evaluateStatements(Context &context, State state, const ir::Expr &expression);

} // namespace geist::engine
