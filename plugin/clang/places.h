#pragma once

#include "report/document.h"

#include "clang/Basic/SourceLocation.h"
#include "llvm/ADT/StringMap.h"

namespace clang {
class LangOptions;
} // namespace clang

namespace geist::frontend {

/// Turns locations into places that mean something outside this compile.
class Places {
public:
  explicit Places(const clang::SourceManager &sources) : sources(sources) {}

  report::Place of(clang::SourceLocation location);
  /// From `first` up to `end`, which it does not include.
  report::Place between(clang::SourceLocation first, clang::SourceLocation end);
  report::Place covering(Range range, const clang::LangOptions &language);
  std::string mainFile();

  /// The text of each file that a place is in.
  [[nodiscard]] const std::map<std::string, std::string_view> &texts() const { return seen; }

private:
  const clang::SourceManager &sources;
  llvm::StringMap<std::string> paths;
  std::map<std::string, std::string_view> seen;
};

} // namespace geist::frontend
