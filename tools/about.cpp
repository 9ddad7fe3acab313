#include "about.h"
#include "process.h"

#include <cstdio>
#include <string>
#include <unistd.h>

namespace geist::tools {
namespace {

constexpr const char *usage = R"(usage: geist-cc [CLANG'S ARGUMENTS]

Compiles C as Clang does, and checks the proofs in its annotations. A failed proof is a warning.
Programs are linked with Geist's runtime.

  -Werror, -fplugin-arg-geist-gate  Make a failed proof an error
  -fplugin-arg-geist-summary        Say how many functions were verified
  -fplugin-arg-geist-NAME[=VALUE]   Give the plugin another option: see options.md in the manual
  --version                         Print the versions of Clang and Geist
)";

/// Clang's lines come first, since build systems tell the compiler from them.
int printVersions(const std::string &clang) {
  const std::string lines = outputOf({clang, "--version"}, STDOUT_FILENO);
  std::printf("%sgeist-cc " GEIST_VERSION "\n", lines.c_str());
  if (lines.empty())
    std::fprintf(stderr, "geist-cc: error: cannot run '%s'\n", clang.c_str());
  return lines.empty() ? 1 : 0;
}

} // namespace

std::optional<int> describeCompiler(const Installation &installation, std::string_view argument) {
  if (argument == "--version")
    return printVersions(installation.clang);
  if (argument != "--help")
    return std::nullopt;
  std::printf("%s\nFor Clang's arguments, run '%s --help'.\n", usage, installation.clang.c_str());
  return 0;
}

} // namespace geist::tools
