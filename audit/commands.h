#pragma once

#include "llvm/Support/Error.h"

#include <string>
#include <vector>

namespace geist::audit {

/// How a build compiles one source.
struct Compilation {
  std::string folder;
  std::string source; ///< Absolute, or relative to `folder`.
  /// For Clang. Without inputs, outputs, plugins, and what would keep proofs from being checked.
  std::vector<std::string> flags;
  bool isAssembly = false;

  bool operator==(const Compilation &) const = default;
  [[nodiscard]] std::string path() const;
};

/// Each of the sources, with the same flags.
llvm::Expected<std::vector<Compilation>> compilationsOf(const std::vector<std::string> &sources,
                                                        const std::vector<std::string> &flags);

/// The entries of a `compile_commands.json`, or of the one in a folder, with further flags.
/// If `sources` is not empty, only theirs.
llvm::Expected<std::vector<Compilation>> readDatabase(std::string path,
                                                      const std::vector<std::string> &sources,
                                                      const std::vector<std::string> &flags);

} // namespace geist::audit
