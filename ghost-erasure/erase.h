#pragma once

#include "llvm/Support/Error.h"

#include <string>
#include <vector>

namespace geist::erasure {

struct Request {
  std::vector<std::string> sources;
  std::string outputFolder;
  std::vector<std::string> exclusions; ///< Patterns for what to leave out of a tree.
  std::vector<std::string> compilerFlags;
  std::string clang;
  std::string plugin;
  std::string runtimeHeaders; ///< The folder that has threading.h.
  std::string runtimeSource;  ///< Its implementation.
  bool wantsShim = true;
};

/// Writes the sources and the project headers that they need without their annotations,
/// and the shim for the primitives that they declare.
llvm::Error erase(const Request &request);

/// The same for a whole tree, the request's one source. Warnings and notes go to `log`.
llvm::Error eraseTree(const Request &request, llvm::raw_ostream &log);

} // namespace geist::erasure
