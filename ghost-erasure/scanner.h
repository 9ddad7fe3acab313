#pragma once

#include "llvm/ADT/StringRef.h"

#include <optional>
#include <string>
#include <vector>

namespace geist::erasure {

/// Byte offsets into a source text. `end` is one past the last.
struct Span {
  size_t begin = 0;
  size_t end = 0;
};

struct Comment {
  Span span; ///< With its delimiters, but without the line break that ends a `//` comment.
  /// A line break in the comment's place would end a directive, or start one.
  bool joinsLines = false;
};

struct HeaderName {
  std::string name;
  bool isAngled = false;

  bool operator==(const HeaderName &) const = default;
};

struct Include {
  Span span;                        ///< Of the header's name with its delimiters.
  std::optional<HeaderName> header; ///< Absent if a macro gives it.
};

struct Outline {
  std::vector<Comment> comments;
  std::vector<Include> includes;
  std::optional<size_t> unclosedComment;
};

/// Finds the comments and `#include` lines of C source, in all branches of its conditionals.
Outline scan(llvm::StringRef text, bool hasTrigraphs = false);

struct SourceToken {
  enum class Kind : uint8_t {
    Plain,
    HeaderName,
    MacroParameters, ///< The `(` that makes a macro function-like.
    EndOfDirective,
    EndOfFile
  };

  Kind kind;
  std::string spelling; ///< Without splices and trigraphs.
  size_t offset;
};

/// The preprocessing tokens of C source, in all branches of its conditionals, and an EndOfFile.
std::vector<SourceToken> tokenize(llvm::StringRef text, bool hasTrigraphs = false);

/// Both count from 1. A line ends in LF, CRLF or CR.
struct Position {
  size_t line;
  size_t column;
};

Position positionOf(llvm::StringRef text, size_t offset);

} // namespace geist::erasure
