#pragma once

#include "llvm/ADT/StringRef.h"

#include <optional>
#include <string>

// A file whose comments use `@` for another tool can choose another mark for its annotations.
namespace geist::syntax {

/// The `#` of a comment that says `verifast_annotation_char:#`.
std::optional<char> chosenMark(llvm::StringRef comment);

/// The comment with `@` for the mark at its ends. Empty if it does not start with the mark.
std::string withUsualMark(llvm::StringRef comment, char mark);

} // namespace geist::syntax
