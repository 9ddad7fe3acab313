#pragma once

#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringRef.h"

#include <cstdint>
#include <string>
#include <vector>

// The text that a preprocessor writes, with all included files in one.
namespace geist::frontend {

enum class InputForm : uint8_t {
  Source,
  Rewritten,    ///< By `-frewrite-includes`, which keeps comments and macros.
  Preprocessed, ///< Macros are gone, and as a rule comments too.
};

/// As far as the first lines of the text tell.
InputForm formOf(llvm::StringRef text);

struct Origin {
  std::string path;
  bool isSystem = false;
};

/// The files that the line markers say were read, the main file first.
std::vector<Origin> originsOf(llvm::StringRef text);
/// The name in the `#include` that rewritten text has expanded just before its end.
llvm::StringRef lastExpandedInclude(llvm::StringRef text);

/// Starts the comment that `geist-cc -E` adds to the output of a file with annotations.
constexpr llvm::StringLiteral digestMark = "/* geist-digest ";

/// A ghost file that travels in rewritten text, which may be compiled on another machine.
struct CarriedFile {
  std::string path;
  std::string text;
};
/// By the name of the including file and the operand of its `#include`.
using CarriedFiles = llvm::StringMap<CarriedFile>;

std::string asComments(const CarriedFiles &files);
CarriedFiles carriedIn(llvm::StringRef text);

} // namespace geist::frontend
