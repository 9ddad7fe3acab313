#pragma once

#include "report/failure.h"

#include "clang/Basic/SourceLocation.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

namespace clang {
class LangOptions;
} // namespace clang

namespace geist::frontend {

/// A source file as it is written, before any macro is expanded.
class Text {
public:
  /// A token or a comment. Like every string here, it points into the file's buffer.
  using Word = llvm::StringRef;

  Text(const clang::SourceManager &sources, clang::FileID file, const clang::LangOptions &language);

  static bool isComment(Word word) { return word.starts_with("//") || word.starts_with("/*"); }

  [[nodiscard]] const char *at(Location location) const;
  /// Those that end at `position` or earlier.
  [[nodiscard]] llvm::ArrayRef<Word> wordsBefore(const char *position) const;
  /// The others.
  [[nodiscard]] llvm::ArrayRef<Word> wordsFrom(const char *position) const;
  [[nodiscard]] bool isInComment(const char *position) const;
  [[nodiscard]] llvm::StringRef from(const char *position) const;
  /// With its end.
  [[nodiscard]] llvm::StringRef lineAround(const char *position) const;
  [[nodiscard]] llvm::StringRef indentationAround(const char *position) const;

  [[nodiscard]] report::Edit replacing(llvm::StringRef old, std::string text) const;
  /// Puts ghost code before `position`: on lines of its own if that starts a line, and otherwise
  /// in its line. The lines are indented by `indentation`.
  [[nodiscard]] report::Edit annotating(const char *position, llvm::ArrayRef<std::string> lines,
                                        llvm::StringRef indentation) const;

private:
  Location start;
  llvm::StringRef buffer;
  std::vector<Word> words;
};

} // namespace geist::frontend
