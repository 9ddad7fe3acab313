#pragma once

#include "llvm/Support/Error.h"

#include <string>
#include <vector>

namespace geist::erasure {

struct Request {
  std::vector<std::string> sources;
  std::string outputFolder;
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

} // namespace geist::erasure
