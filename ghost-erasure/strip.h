#pragma once

#include "ghost-erasure/scanner.h"

#include "llvm/ADT/ArrayRef.h"

namespace geist::erasure {

/// New text for a span that holds no comment.
struct Replacement {
  Span span;
  std::string text;
};

/// Those of a file's comments that the plugin reads.
std::vector<Comment> annotationsAmong(llvm::StringRef text, llvm::ArrayRef<Comment> comments);

/// The text without its annotations, and with the replacements made. Every token stays on its line.
std::string strip(llvm::StringRef text, llvm::ArrayRef<Comment> comments,
                  llvm::ArrayRef<Replacement> replacements = {});

} // namespace geist::erasure
