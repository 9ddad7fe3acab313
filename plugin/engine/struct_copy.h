#pragma once

#include "engine/context.h"

namespace geist::engine {

/// Runs `s = t;` or `struct S s = t;` where only a part of `t` is initialized, which C allows
/// (C11 6.2.6.1p6). Such a struct has no value, so each field is copied as it is. Empty for any
/// other statement.
std::optional<States> copyPartlyInitialized(Context &context, const State &state,
                                            const ir::Evaluate &statement);
std::optional<States> copyPartlyInitialized(Context &context, const State &state,
                                            const ir::Declare &statement);

} // namespace geist::engine
