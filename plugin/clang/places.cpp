#include "clang/places.h"

#include "clang/source.h"

#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"
#include "llvm/Support/FileSystem.h"

namespace geist::frontend {

report::Place Places::of(clang::SourceLocation location) {
  if (location.isInvalid())
    return {};
  location = sources.getFileLoc(location);
  const clang::PresumedLoc place = sources.getPresumedLoc(location, /*UseLineDirectives=*/false);
  if (place.isInvalid())
    return {};
  std::string &path = paths[place.getFilename()];
  if (llvm::SmallString<128> real; path.empty()) {
    path = llvm::sys::fs::real_path(place.getFilename(), real) ? place.getFilename() : real.c_str();
    seen[path] = sources.getBufferData(sources.getFileID(location));
  }
  return {path, place.getLine(), place.getColumn()};
}

report::Place Places::between(clang::SourceLocation first, clang::SourceLocation end) {
  report::Place place = of(first);
  if (const report::Place last = of(end);
      last.file == place.file &&
      std::tie(last.line, last.column) >= std::tie(place.line, place.column)) {
    place.endLine = last.line;
    place.endColumn = last.column;
  }
  return place;
}

report::Place Places::covering(Range range, const clang::LangOptions &language) {
  if (!range.first.isValid())
    return {};
  const clang::SourceLocation last =
      sources.getFileLoc(toClang(range.last.isValid() ? range.last : range.first));
  const unsigned length = clang::Lexer::MeasureTokenLength(last, sources, language);
  return between(toClang(range.first), last.getLocWithOffset(static_cast<int>(length)));
}

std::string Places::mainFile() {
  return of(sources.getLocForStartOfFile(sources.getMainFileID())).file;
}

} // namespace geist::frontend
