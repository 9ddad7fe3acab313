#pragma once

#include "engine/execute.h"

namespace geist::engine {

/// The index of the label, or of the statement that a jump to it enters. The size of `statements`
/// if there is none: no jump enters a loop or an annotation.
size_t indexAround(Statements statements, const ir::Stmt *label);

/// Runs `statement` from the label, which `indexAround` has found in it.
Exits executeFrom(Context &context, State state, const ir::Stmt &statement, const ir::Stmt *label);

/// Runs the statements from the label, which `indexAround` has found in them.
Exits executeSequenceFrom(Context &context, State state, Statements statements,
                          const ir::Stmt *label);

} // namespace geist::engine
