#pragma once

#include "engine/context.h"

namespace geist::engine {

/// Starts a local's lifetime. One in memory is owned as chunks, and a `const` one only by half, so
/// that it can never be written.
States declareLocal(Context &context, State state, const ir::Variable &variable,
                    const ir::Expr *initializer);
/// The variable is one of the store.
void assignLocal(Context &context, State &state, const ir::Variable &variable, Term value);
void declareParameter(Context &context, State &state, const ir::Variable &parameter, Term value);
/// Takes back the chunks of a local in memory, if this path declared it.
States releaseLocal(Context &context, State state, const ir::Variable &variable, Range end,
                    Range blockEnd = {});

/// Gives `[_]` of each `const` global that the function mentions: nobody can write those.
States gainConstants(Context &context, State state);
/// `open_module()`: trades `module(m, initial)` for this file's globals.
States openModule(Context &context, State state, Range range);
/// `close_module()`: trades the globals for `module(m, false)`.
States closeModule(Context &context, State state, Range range);
/// `module(m, isInitial)`
Chunk moduleChunk(Context &context, bool isInitial, Range range);

} // namespace geist::engine
