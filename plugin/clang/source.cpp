#include "clang/source.h"

#include "clang/Basic/SourceManager.h"

namespace geist::frontend {

bool Source::isBefore(clang::SourceLocation a, clang::SourceLocation b) const {
  if (a.isInvalid() || b.isInvalid())
    return b.isValid();
  return manager.isBeforeInTranslationUnit(a, b);
}

clang::SourceRange Source::fileAround(clang::SourceLocation location) const {
  const clang::FileID file = manager.getFileID(location);
  return {manager.getLocForStartOfFile(file), manager.getLocForEndOfFile(file)};
}

clang::SourceRange Source::extent(clang::SourceRange range) const {
  if (range.getBegin().isFileID() && range.getEnd().isFileID())
    return range;
  return manager.getExpansionRange(range).getAsRange();
}

Range Source::visible(clang::SourceRange range) const {
  clang::SourceLocation firstParameter;
  clang::SourceLocation lastParameter;
  while (manager.isMacroArgExpansion(range.getBegin(), &firstParameter) &&
         manager.isMacroArgExpansion(range.getEnd(), &lastParameter) &&
         firstParameter == lastParameter)
    range = {manager.getImmediateSpellingLoc(range.getBegin()),
             manager.getImmediateSpellingLoc(range.getEnd())};
  range = extent(range);
  return {fromClang(range.getBegin()), fromClang(range.getEnd())};
}

bool Source::isInSystemHeader(clang::SourceLocation location) const {
  return manager.isInSystemHeader(location);
}

bool Source::isInMainFile(clang::SourceLocation location) const {
  return manager.isInMainFile(manager.getExpansionLoc(location));
}

llvm::StringRef Source::restOfLine(Location location) const {
  if (!location.isValid())
    return {};
  const auto [file, offset] = manager.getDecomposedLoc(toClang(location));
  return manager.getBufferData(file).substr(offset).take_until(
      [](char c) { return c == '\n' || c == '\r'; });
}

} // namespace geist::frontend
