#pragma once

#include "ir/program.h"
#include "clang/modelled.h"

namespace geist::frontend {

/// Empty if the precondition shows that the definition keeps the promise of each `restrict`
/// parameter: that what it changes through one, it reaches through no other pointer.
Obstacle obstacleInRestrict(const clang::FunctionDecl &definition, const ir::Contract &contract,
                            const ir::Program &program);

} // namespace geist::frontend
