#pragma once

#include "engine/repairs.h"
#include "clang/text.h"

#include <map>

namespace geist::frontend {

/// Turns repairs into edits of the source text. Where a macro or the layout leaves a doubt about
/// what an edit would mean, there is none.
class Fixes {
public:
  Fixes(const clang::SourceManager &sources, const clang::LangOptions &language)
      : sources(sources), language(language) {}

  /// See `engine::OfferRepair`.
  bool offer(const engine::Repair &repair, report::Failure &failure);
  /// Adds skeletons for missing contracts and invariants, and drops the fixes that are unsafe.
  void complete(std::vector<report::Failure> &failures);

private:
  /// Null unless the place is in a file of the user's.
  const Text *textAround(Location location);
  void addContract(report::Failure &failure);
  void addInvariant(report::Failure &failure);
  bool replacesQuotedWord(const report::Failure &failure);

  const clang::SourceManager &sources;
  const clang::LangOptions &language;
  std::map<clang::FileID, Text> texts;
};

} // namespace geist::frontend
