#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <filesystem>

namespace geist::erasure {

using Path = std::filesystem::path;

struct OutputFile {
  Path path;
  std::string text;
};

/// Writes all the files or none, and none if one is among `inputs` under whatever name.
llvm::Error writeAll(llvm::ArrayRef<OutputFile> files, llvm::ArrayRef<Path> inputs);

} // namespace geist::erasure
