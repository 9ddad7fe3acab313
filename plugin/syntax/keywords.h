#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

namespace geist::syntax {

/// Whether `word` can never be a name.
bool isReserved(llvm::StringRef word);
/// Whether `word` has a meaning of its own in annotations, so that no macro replaces it.
bool isGhostKeyword(llvm::StringRef word);

using Keywords = llvm::ArrayRef<llvm::StringLiteral>;

Keywords declarationKeywords();
Keywords clauseKeywords();
Keywords statementKeywords();

/// The candidate that `word` looks like a misspelling of. Empty if there is none.
llvm::StringRef nearest(llvm::StringRef word, Keywords candidates);
/// The same, among the keywords that start a statement, a clause or a declaration.
llvm::StringRef nearestKeyword(llvm::StringRef word);
/// The end of a message that suggests `keyword`, unless that is empty.
std::string didYouMean(llvm::StringRef keyword);

} // namespace geist::syntax
