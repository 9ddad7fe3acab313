#pragma once

#include "check/unit.h"

#include "llvm/ADT/MapVector.h"

namespace geist::check {

/// The `ensures` clauses inside one precondition. Each replaces the postcondition on the paths that
/// end in it.
class InnerEnsures {
public:
  /// `result` is null for `void`.
  InnerEnsures(Unit &unit, const ir::Variable *result) : unit(unit), result(result) {}

  /// Checks `ensures Q`, and gives what stands for it in the precondition.
  const ir::Assertion *add(const syntax::Expr &written);
  /// Takes the precondition's choices again, and ends each path in its own postcondition.
  const ir::Assertion *postcondition(const ir::Assertion &precondition,
                                     const ir::Assertion &otherwise);

private:
  const ir::Assertion *follow(const ir::Assertion &part, const ir::Assertion &otherwise);

  struct Clause {
    const ir::Assertion *postcondition;
    bool isLast = false;
  };

  Unit &unit;
  const ir::Variable *result;
  llvm::SmallMapVector<const ir::Assertion *, Clause, 1> clauses;
};

} // namespace geist::check
