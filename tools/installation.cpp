#include "installation.h"

#include <cstdio>
#include <filesystem>

namespace geist::tools {

std::optional<Installation> Installation::find(const char *tool) {
  std::error_code error;
  std::filesystem::path program = std::filesystem::read_symlink("/proc/self/exe", error);
  if (error) {
    std::fprintf(stderr, "%s: error: cannot find Geist's files through /proc/self/exe: %s\n", tool,
                 error.message().c_str());
    return std::nullopt;
  }
  std::filesystem::path prefix = program.parent_path().parent_path();
  return Installation{.clang = GEIST_CLANG,
                      .plugin = prefix / "lib/geist.so",
                      .runtimeLibrary = prefix / "lib/libgeist-runtime.a",
                      .runtimeHeaders = prefix / "share/geist/include",
                      .runtimeSource = prefix / "share/geist/threading.c"};
}

} // namespace geist::tools
