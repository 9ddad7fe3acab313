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

} // namespace geist::erasure
