#pragma once

#include "audit/findings.h"

namespace geist::audit {

/// The audit's result, for an HTML or SARIF report.
report::Document documentOf(const Report &report);

} // namespace geist::audit
