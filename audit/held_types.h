#pragma once

#include "audit/meanings.h"

namespace geist::audit {

/// Checks each type argument against what any file puts in an `any`. The meanings must be finished.
void checkHeldTypes(llvm::ArrayRef<Unit> units, Meanings &meanings, Report &report);

} // namespace geist::audit
