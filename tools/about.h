#pragma once

#include "installation.h"

#include <optional>
#include <string_view>

namespace geist::tools {

/// Answers `geist-cc --help` and `geist-cc --version`, and gives the exit status.
/// Gives nothing for any other argument.
std::optional<int> describeCompiler(const Installation &installation, std::string_view argument);

} // namespace geist::tools
