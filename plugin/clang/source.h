#pragma once

#include "report/location.h"

#include "clang/Basic/SourceLocation.h"
#include "llvm/ADT/StringRef.h"

namespace geist::frontend {

inline Location fromClang(clang::SourceLocation location) { return {location.getRawEncoding()}; }

inline clang::SourceLocation toClang(Location location) {
  return clang::SourceLocation::getFromRawEncoding(location.raw);
}

/// Questions about places in the translation unit.
class Source {
public:
  explicit Source(const clang::SourceManager &manager) : manager(manager) {}

  /// Whether `a` is read before `b`. Both are in files. An invalid location comes first.
  [[nodiscard]] bool isBefore(clang::SourceLocation a, clang::SourceLocation b) const;
  /// The whole of the file that `location` is in.
  [[nodiscard]] clang::SourceRange fileAround(clang::SourceLocation location) const;
  /// The range in a file that covers `range`, with the whole of each macro use at its ends.
  [[nodiscard]] clang::SourceRange extent(clang::SourceRange range) const;
  /// What the user wrote for `range`: a part of a macro's argument, or else its extent.
  [[nodiscard]] Range visible(clang::SourceRange range) const;
  [[nodiscard]] bool isInSystemHeader(clang::SourceLocation location) const;
  [[nodiscard]] bool isInMainFile(clang::SourceLocation location) const;
  /// The text from `location` to the end of its line.
  [[nodiscard]] llvm::StringRef restOfLine(Location location) const;

private:
  const clang::SourceManager &manager;
};

} // namespace geist::frontend
