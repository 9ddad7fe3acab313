#pragma once

#include "check/unit.h"

namespace geist::check {

/// `a[i..j]` as a start and a number of cells. An array of arrays counts its innermost elements.
struct ElementRange {
  const ir::Expr *start; ///< Unsupported if the range is malformed, which has been reported.
  ir::Pattern count;
  const ir::Type *cell;
};

ElementRange checkRange(Unit &unit, const syntax::Expr &written);

} // namespace geist::check
