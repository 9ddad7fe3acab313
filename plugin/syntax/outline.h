#pragma once

#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"

#include <vector>

namespace geist::syntax {

/// A stretch of a library file, and what a glance at its first words tells.
struct Section {
  enum class Kind : uint8_t { Other, Inductive, Value, Lemma, AutoLemma, Extern };

  Kind kind = Kind::Other; ///< An Other has no names, so it must be read.
  llvm::StringRef text;
  /// Of a lemma: where its `{` stands in `text`, if at the start of a line.
  size_t proof = llvm::StringRef::npos;
  /// What it declares. An inductive type comes before its constructors.
  llvm::SmallVector<llvm::StringRef, 1> names = {};
  /// The functions that the written trigger of a `lemma_auto` calls.
  llvm::SmallVector<llvm::StringRef, 0> trigger = {};
};

/// Cuts a file, without lexing it, before each line that starts with a declaration's keyword or
/// with `#include`. A file is one Other if its lines may not be what they seem: if it has another
/// directive, a block comment or a spliced line.
std::vector<Section> outline(llvm::StringRef file);

} // namespace geist::syntax
