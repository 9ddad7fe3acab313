#pragma once

#include "llvm/ADT/ArrayRef.h"

#include <string>
#include <vector>

namespace geist::erasure {

/// What compiler flags say about the files that a source needs.
struct Flags {
  std::vector<std::string> quoteFolders;   ///< From `-iquote`.
  std::vector<std::string> includeFolders; ///< From `-I`, without the system's own.
  std::vector<std::string> forcedHeaders;  ///< From `-include` and `-imacros`.
  bool hasTrigraphs = false;
  /// All the flags, but for those that choose what the compiler writes.
  std::vector<std::string> forPreprocessor;

  /// Of those, the ones that do not name the folders and headers above.
  std::vector<std::string> portable;
  /// For each of the forced headers, its option.
  std::vector<std::string> forcingOptions;

  static Flags parse(llvm::ArrayRef<std::string> words);
};

} // namespace geist::erasure
