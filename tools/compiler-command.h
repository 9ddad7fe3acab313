#pragma once

#include "installation.h"

#include <string>
#include <vector>

namespace geist::tools {

using Command = std::vector<std::string>;

/// The Clang command that does what `cc ARGUMENTS` would, with Geist. Response files have
/// been expanded.
Command compilerCommand(const Installation &installation, const Command &arguments);

/// The arguments with the source in place of each `.i` file that has lost annotations, where the
/// two are sure to be the same program.
Command withSources(const Installation &installation, Command arguments);

/// Writes the files that `-save-temps` asks for, if it is among the arguments. The compile itself
/// goes without that option, which would drop the annotations.
void saveTemporaries(const Installation &installation, const Command &arguments);

/// The command as `exec` takes it. It points into `command`.
std::vector<char *> asArgv(Command &command);

} // namespace geist::tools
