#pragma once

#include "clang/flattened.h"

#include <optional>
#include <string>
#include <vector>

namespace clang {
class CompilerInstance;
} // namespace clang

namespace geist::frontend {

/// The parts of a translation unit whose comments Clang does not read: preprocessed text,
/// precompiled headers, modules and AST files.
class HiddenInput {
public:
  /// Call it before parsing starts. If the main file or its precompiled header has annotations,
  /// Clang is made to read that header's source instead.
  explicit HiddenInput(clang::CompilerInstance &compiler);

  /// After parsing: why annotations may have been missed, and the remedy.
  std::optional<std::string> problem(bool sawAnnotations);
  /// After `problem`: the paths of the system headers that came precompiled.
  [[nodiscard]] std::vector<std::string> systemHeaders() const;

private:
  [[nodiscard]] std::optional<std::string> problemInPreprocessed(bool sawAnnotations) const;
  std::optional<std::string> problemInPrecompiled(llvm::StringRef file);

  clang::CompilerInstance &compiler;
  bool hasPlainHeader = false; ///< The precompiled header is known to have no annotations.
  std::vector<Origin> precompiled;
};

} // namespace geist::frontend
