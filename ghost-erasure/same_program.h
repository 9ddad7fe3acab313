#pragma once

#include "ghost-erasure/erase.h"
#include "ghost-erasure/flags.h"
#include "ghost-erasure/output.h"

namespace geist::erasure {

/// The erased files of a project, and what it takes to compile them.
struct Copy {
  struct ForcedHeader {
    std::string option;
    Path name;
    bool isCopied;
  };

  std::vector<OutputFile> files; ///< With paths within the output folder.
  std::vector<ForcedHeader> forcedHeaders;
  bool needsIncludePath = false;
};

/// Fails unless each source and its copy preprocess to the same tokens. Files that are moved into
/// one folder can change what `__has_include`, `#include_next` or a system header finds.
llvm::Error checkSameProgram(const Request &request, const Flags &flags, const Copy &copy);

} // namespace geist::erasure
