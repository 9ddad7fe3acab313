#pragma once

#include "clang/unit.h"

namespace geist::frontend {

/// How much a `truncating` mark covers.
enum class Truncation : uint8_t {
  None,
  Operation, ///< The cast, or the operation in parentheses, that follows it.
  Whole      ///< Every operation and conversion in the statement or expression that follows it.
};

/// Takes the mark that is for this very node. Ask from the outside in, since a mark is for the
/// largest expression that follows it.
Truncation takeTruncation(Unit &unit, const clang::Stmt &node);

} // namespace geist::frontend
