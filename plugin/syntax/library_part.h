#pragma once

#include "syntax/token.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"

#include <vector>

namespace geist::syntax {

/// What is wanted of the library besides the names that annotations mention.
struct LibraryNeeds {
  bool everything = false; ///< The proofs too.
  llvm::function_ref<bool(llvm::StringRef)> isUsed;
};

/// As much of the library as one program needs. Lives as long as the Preprocessor.
struct LibraryPart {
  /// Runs of whole declarations, in order. A proof that is not needed may be empty.
  std::vector<llvm::ArrayRef<Token>> declarations;
  /// The other names, which a misspelt one may be near to.
  std::vector<llvm::StringRef> unreadTypes;
  std::vector<llvm::StringRef> unreadValues;
};

} // namespace geist::syntax
