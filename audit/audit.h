#pragma once

#include "audit/commands.h"
#include "audit/findings.h"

#include "llvm/Support/raw_ostream.h"

namespace geist::audit {

struct Request {
  std::vector<Compilation> compilations;
  std::string clang;
  std::string plugin;
  std::string runtimeHeaders;
  unsigned jobs = 0;       ///< 0 for one on each core.
  bool wantsPaths = false; ///< A failed proof is to have its path.
};

/// Verifies each file, and then the program as a whole. Clang's messages go to `messages`, in the
/// order of the files.
Report run(const Request &request, llvm::raw_ostream &messages);

} // namespace geist::audit
