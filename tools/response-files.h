#pragma once

#include "compiler-command.h"

namespace geist::tools {

/// The arguments with each `@FILE` replaced by its words, as Clang reads them. One that cannot be
/// read, or that names itself, stays for Clang to report.
Command expandResponseFiles(const Command &arguments);

/// The same command, with its arguments in a response file if they are too long for `exec`.
Command withinLimits(Command command);

} // namespace geist::tools
