#pragma once

#include "check/checker.h"

namespace geist::frontend {

enum class ClauseOwner : uint8_t { Function, Loop };

/// Removes the clauses that `tokens` starts with, and returns them. Finds only where they end:
/// the checker parses them.
check::Tokens takeClauses(check::Tokens &tokens, ClauseOwner owner);

} // namespace geist::frontend
