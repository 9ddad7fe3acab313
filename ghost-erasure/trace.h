#pragma once

#include "ghost-erasure/scanner.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

namespace geist::erasure {

/// An `#include` line that the preprocessor obeyed, with its macros expanded.
struct TracedInclude {
  std::string includer;
  HeaderName header;
};

/// Runs Clang's preprocessor on `source`. Clang itself prints its errors, such as a missing header.
llvm::Expected<std::string> preprocess(const std::string &clang, llvm::ArrayRef<std::string> flags,
                                       const std::string &source);

llvm::Expected<std::vector<TracedInclude>> traceIncludes(const std::string &clang,
                                                         llvm::ArrayRef<std::string> flags,
                                                         const std::string &source);

/// Reads the output of `clang -E -dI`.
std::vector<TracedInclude> parseTrace(llvm::StringRef output);

} // namespace geist::erasure
