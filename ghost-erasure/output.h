#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <filesystem>

namespace geist::erasure {

using Path = std::filesystem::path;

struct OutputFile {
  enum class Kind : uint8_t { Text, Copy, Link, Folder };

  Path path;
  std::string text; ///< For a link, where it leads.
  Kind kind = Kind::Text;
  /// If given, the output gets this file's permissions and time, and a copy also its contents.
  Path original = {};
};

/// Writes all the files or none, and none if one is among `inputs` under whatever name.
llvm::Error writeAll(llvm::ArrayRef<OutputFile> files, llvm::ArrayRef<Path> inputs);

} // namespace geist::erasure
