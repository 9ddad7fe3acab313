#pragma once

#include <optional>
#include <string>

namespace geist::tools {

/// Where Geist's files are.
struct Installation {
  std::string clang; ///< The one that the plugin was built for.
  std::string plugin;
  std::string runtimeLibrary;
  std::string runtimeHeaders;
  std::string runtimeSource;

  /// Looks beside the running program, so that the tree can be moved and the program linked to.
  /// Prints an error in the name of `tool` if it fails.
  static std::optional<Installation> find(const char *tool);
};

} // namespace geist::tools
