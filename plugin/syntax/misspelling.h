#pragma once

#include "llvm/ADT/StringRef.h"

#include <optional>

namespace geist::syntax {

/// For a comment that is no annotation: what to change, if it was plainly meant as one.
std::optional<llvm::StringRef> misspelling(llvm::StringRef comment);

} // namespace geist::syntax
