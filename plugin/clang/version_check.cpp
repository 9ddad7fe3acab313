// Clang loads a plugin that was built for any version, and then calls it with the wrong layouts.
#include "clang/Basic/Version.h"

#include <cstdio>
#include <cstdlib>
#include <string>

namespace geist::frontend {
namespace {

/// Runs before the plugin registers itself. It may use nothing of LLVM's: the libLLVM that the
/// plugin brought along would answer, and not the compiler's own.
[[gnu::constructor(101)]] void checkVersion() {
  const std::string host = clang::getClangFullVersion();
  if (host.find("clang version " CLANG_VERSION_MAJOR_STRING ".") != std::string::npos)
    return;
  std::fprintf(stderr,
               "error: this Geist plugin was built for Clang %d, but is loaded into %s; use "
               "clang-%d or geist-cc, or build Geist for this compiler [geist-internal]\n",
               CLANG_VERSION_MAJOR, host.c_str(), CLANG_VERSION_MAJOR);
  std::_Exit(1);
}

} // namespace
} // namespace geist::frontend
