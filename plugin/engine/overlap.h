#pragma once

#include "engine/context.h"

namespace geist::engine {

/// Marks the accesses from `since` on as the read of the struct at `address`.
void noteCopySource(Context &context, size_t since, Term address);

/// A struct that is assigned from another overlaps it exactly or not at all (C11 6.5.16.1p3), as
/// Clang copies it with `memcpy`. Two members of a union may do otherwise.
class OverlapCheck {
public:
  /// `reads` are the accesses of the assignment's operands.
  OverlapCheck(Context &context, const State &before, const ir::Expr &assignment, Term target,
               llvm::ArrayRef<Access> reads);

  /// Only a source whose chunks the write has changed can overlap the target.
  [[nodiscard]] bool passes(const State &written) const;

private:
  Context &context;
  const ir::Expr &assignment;
  Term target;
  llvm::SmallVector<Access, 0> sources;
};

} // namespace geist::engine
