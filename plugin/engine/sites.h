#pragma once

#include "ir/declaration.h"

#include <optional>

namespace geist::engine {

/// Where a ghost statement could go.
struct Site {
  const ir::Stmt *parent;
  size_t index = 0;          ///< In `parent`, if that is a Block.
  const ir::Stmt *statement; ///< Null at the end of a block.
  Range range;
  std::vector<const ir::Variable *> scope = {};
};

/// Whether `location` is between the starts of the first and the last token.
bool covers(Range range, Location location);

/// The innermost statement or closing brace at `location`.
std::optional<Site> siteAt(const ir::Function &function, Location location);

} // namespace geist::engine
