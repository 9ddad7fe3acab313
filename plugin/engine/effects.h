#pragma once

#include "ir/declaration.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SetVector.h"

namespace geist::engine {

/// What evaluating an expression may do, as far as its text shows.
struct Effects {
  unsigned calls = 0;
  unsigned memoryReads = 0;
  unsigned memoryWrites = 0;
  unsigned variableWrites = 0;
  unsigned stringLiterals = 0;

  [[nodiscard]] bool changesState() const { return calls + memoryWrites + variableWrites > 0; }
  [[nodiscard]] bool touchesHeap() const { return calls + memoryWrites + memoryReads > 0; }
  [[nodiscard]] bool isMathematical() const {
    return !changesState() && memoryReads + stringLiterals == 0;
  }
};

class EffectAnalysis {
public:
  Effects of(const ir::Expr &expression);

private:
  llvm::DenseMap<const ir::Expr *, Effects> known;
};

using Variables = llvm::SmallSetVector<const ir::Variable *, 8>;

/// Whether the place is in memory, and not a variable of the store or a part of one.
bool isInMemory(const ir::Expr &place);
/// The variable of the store that this very node assigns, if any.
const ir::Variable *assignedBy(const ir::Expr &expression);
/// The variables of the store that the statement assigns, and does not itself declare.
Variables assignedIn(const ir::Stmt &statement);

} // namespace geist::engine
