#pragma once

#include "ir/declaration.h"
#include "report/failure.h"

namespace geist::erasure {

/// Reports ghost code in the body that writes real state, calls a C function or moves real control
/// flow. The engine proves the remaining rule, that ghost code terminates.
void checkErasable(const ir::Function &function, report::Failures &failures);

} // namespace geist::erasure
