#include "engine/sites.h"

#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"

#include <algorithm>

namespace geist::engine {

bool covers(Range range, Location location) {
  return range.first.raw <= location.raw &&
         location.raw <= std::max(range.first.raw, range.last.raw);
}

std::optional<Site> siteAt(const ir::Function &function, Location location) {
  std::optional<Site> site;
  std::vector<const ir::Variable *> scope = function.parameters;
  const auto take = [&](Site found) {
    // The parts of a macro all have its place, and only the first can be preceded.
    if (!covers(found.range, location) ||
        (site && site->statement && site->range.first == found.range.first))
      return false;
    found.scope = scope;
    site = std::move(found);
    return true;
  };
  const auto visit = [&](const ir::Stmt &parent) {
    if (const auto *choice = std::get_if<ir::If>(&parent.node))
      for (const ir::Stmt *side : {choice->whenTrue, choice->whenFalse})
        if (side && std::holds_alternative<ir::Return>(side->node))
          take({parent.isGhost ? nullptr : &parent, 0, side, side->range});
    const auto *block = std::get_if<ir::Block>(&parent.node);
    if (!block || !covers({parent.range.first, block->end.first}, location))
      return;
    for (const auto [index, statement] : llvm::enumerate(block->statements)) {
      if (take({&parent, index, statement, statement->range}))
        return;
      if (const auto *declaration = std::get_if<ir::Declare>(&statement->node))
        scope.push_back(declaration->variable);
    }
    take({&parent, block->statements.size(), nullptr, block->end});
  };
  ir::walk(*function.body, visit, [](const ir::Expr &) {});
  return site && site->parent ? site : std::nullopt;
}

} // namespace geist::engine
