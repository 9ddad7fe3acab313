#include "clang/runtime_predicates.h"

#include "ir/walk.h"

#include "clang/Basic/SourceManager.h"
#include "llvm/Support/Path.h"

#include <fmt/core.h>

namespace geist::frontend {
namespace {

/// A program may have a header of that name too, and rewritten input has all headers in one file.
bool isInRuntime(const clang::SourceManager &sources, Location location) {
  const clang::SourceLocation place = sources.getExpansionLoc(toClang(location));
  const clang::PresumedLoc presumed = sources.getPresumedLoc(place);
  return presumed.isValid() && llvm::sys::path::filename(presumed.getFilename()) == "threading.h" &&
         sources.getBufferData(sources.getFileID(place)).contains("GEIST_THREADING_H");
}

} // namespace

void checkRuntimePredicates(Unit &unit, const Names &names) {
  const clang::SourceManager &sources = unit.ast.getSourceManager();
  llvm::DenseSet<const ir::Predicate *> seen;
  for (const ir::Function *function : unit.program.functions) {
    const ir::Contract *contract = function->contract;
    if (!contract || function->isDefined || function->isLemma ||
        !names.isReferenced(function->name) || !isInRuntime(sources, contract->range.first))
      continue;
    const auto check = [&](const ir::Assertion &part) {
      const auto *instance = std::get_if<ir::Instance>(&part.node);
      const ir::Predicate *predicate = instance ? instance->predicate->predicate : nullptr;
      if (!predicate || predicate->isFamily || predicate->bodies.empty() ||
          !seen.insert(predicate).second)
        return;
      const Range body = predicate->bodies.front().assertion->range;
      const auto own = unit.program.prelude.predicates.find(predicate->name);
      if (isInRuntime(sources, body.first) ||
          (own != unit.program.prelude.predicates.end() && own->second == predicate))
        return;
      unit.failures
          .add(report::Kind::Name, body,
               fmt::format("this body would change what the trusted contract of '{}' means by "
                           "'{}': choose another name",
                           function->name, predicate->name))
          .note(part.range, "it is used here");
    };
    ir::walk(*contract->precondition, check);
    ir::walk(*contract->postcondition, check);
  }
}

} // namespace geist::frontend
