#pragma once

#include "audit/forms.h"

namespace geist::audit {

/// Adds to `unit` what the program proves and what it relies on.
void extract(const ir::Program &program, Compiler compiler, Unit &unit);

} // namespace geist::audit
