#pragma once

#include "check/checker.h"
#include "clang/source.h"

#include "llvm/ADT/DenseMap.h"

#include <deque>

namespace geist::frontend {

using check::Tokens;

/// The annotations of a translation unit. Each is taken once, by the place where it stands, and
/// one that nothing takes is an error. Locations may be in macros.
class Annotations {
public:
  Annotations(Source source, report::Failures &failures) : source(source), failures(failures) {}

  /// In the order of reading. `nextToken` is the first real token after the comment.
  void add(clang::SourceLocation start, std::vector<syntax::Token> tokens,
           llvm::function_ref<clang::SourceLocation()> nextToken);
  /// A mark in the definition of a macro, which need not be used.
  void addTruncatingInMacro(clang::SourceLocation nextToken) {
    truncating[nextToken] = std::nullopt;
  }
  /// Reports the annotations that have been read since the name of this macro use.
  void rejectInMacroArguments(clang::SourceRange use);

  [[nodiscard]] bool anyWithin(clang::SourceRange range) const;
  /// The tokens that stand after the token `after` and before the token `before`. An invalid
  /// location is that end of the translation unit. Leaves `truncating` marks.
  Tokens takeBetween(clang::SourceLocation after, clang::SourceLocation before);
  /// Takes all that is left in `range` without using it, and says where the first of it stands.
  std::optional<Range> discard(clang::SourceRange range);
  /// Reports the annotations in a construct that is not modelled.
  void rejectWithin(clang::SourceRange range, llvm::StringRef construct);

  [[nodiscard]] bool hasTruncating() const { return !truncating.empty(); }
  /// Whether a `truncating` mark stands directly before this token of a file.
  bool takeTruncating(clang::SourceLocation token);

  /// Keeps the tokens for as long as the checker needs them.
  Tokens keep(std::vector<syntax::Token> tokens) { return kept.emplace_back(std::move(tokens)); }
  void reportUntaken();

private:
  struct Annotation {
    clang::SourceLocation start;
    std::vector<syntax::Token> tokens;
    bool isTruncating = false;
    bool isTaken = false;

    [[nodiscard]] Range range() const { return {fromClang(start), {}}; }
  };

  /// How many annotations stand before this location of a file.
  [[nodiscard]] size_t countBefore(clang::SourceLocation location) const;
  /// The annotations that are read between the start and the end of a file.
  [[nodiscard]] llvm::ArrayRef<Annotation> readDuring(clang::SourceRange file) const;

  Source source;
  report::Failures &failures;
  std::vector<Annotation> all;
  /// Indices into `all`, by the token that follows.
  llvm::DenseMap<clang::SourceLocation, std::optional<size_t>> truncating;
  /// By the start of the file. Most files have none, and comparing places across files is slow.
  mutable llvm::DenseMap<clang::SourceLocation, llvm::ArrayRef<Annotation>> byFile;
  std::deque<std::vector<syntax::Token>> kept;
};

} // namespace geist::frontend
