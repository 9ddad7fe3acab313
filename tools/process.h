#pragma once

#include "compiler-command.h"

namespace geist::tools {

/// What the command writes to `stream`, which is stdout or stderr, or nothing if it fails.
/// It reads no input, and its other stream is dropped.
std::string outputOf(Command command, int stream);

} // namespace geist::tools
