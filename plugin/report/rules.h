#pragma once

#include "report/document.h"

#include "llvm/ADT/StringRef.h"

namespace geist::report {

/// Links lead to other pages of the manual, which a report's reader does not have at hand.
std::string withoutLinks(llvm::StringRef markdown);

/// One for each id of kinds.def, in the words of docs/diagnostics.md.
std::vector<Rule> rulesOfPlugin();

} // namespace geist::report
