#pragma once

#include "installation.h"

#include <string>
#include <vector>

namespace geist::tools {

using Command = std::vector<std::string>;

/// The Clang command that does what `cc ARGUMENTS` would, with Geist.
Command compilerCommand(const Installation &installation, const Command &arguments);

/// The command as `exec` takes it. It points into `command`.
std::vector<char *> asArgv(Command &command);

} // namespace geist::tools
