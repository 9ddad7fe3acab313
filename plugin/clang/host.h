#pragma once

#include "syntax/preprocessor.h"
#include "clang/flattened.h"

#include "clang/Basic/SourceManager.h"
#include "llvm/ADT/StringSet.h"

namespace clang {
class Preprocessor;
} // namespace clang

namespace geist::frontend {

/// Shows Clang's macros and include path to annotations, and leaves no trace in the compile.
class ClangHost final : public syntax::Host {
public:
  explicit ClangHost(clang::Preprocessor &preprocessor);

  std::optional<syntax::RealMacro> macro(llvm::StringRef name) override;
  std::optional<syntax::SourceFile> include(llvm::StringRef name, bool isAngled,
                                            Location from) override;
  /// Whether the library has `contracts/HEADER.gh`.
  [[nodiscard]] bool hasContracts(llvm::StringRef header) const { return headers.contains(header); }
  /// The ghost files on disk. Those of the library count as system headers.
  [[nodiscard]] llvm::ArrayRef<Origin> filesRead() const { return origins; }
  /// The ghost files that are not the library's.
  [[nodiscard]] const CarriedFiles &filesToCarry() const { return toCarry; }

private:
  struct Folder {
    llvm::StringRef path;
    clang::SrcMgr::CharacteristicKind kind;
  };

  [[nodiscard]] std::vector<Folder> searchPath(bool isAngled, clang::SourceLocation from) const;
  std::optional<syntax::SourceFile> load(llvm::StringRef path, clang::SourceLocation from,
                                         clang::SrcMgr::CharacteristicKind kind);

  syntax::SourceFile loadCarried(const CarriedFile &file, clang::SourceLocation from);
  /// The name of the file in which `location` was written, also in rewritten input.
  [[nodiscard]] llvm::StringRef fileOf(clang::SourceLocation location) const;

  [[nodiscard]] bool isInLibrary(llvm::StringRef file) const;

  clang::Preprocessor &preprocessor;
  clang::SourceManager &sources;
  std::string library;
  llvm::StringSet<> headers;
  llvm::DenseMap<const clang::FileEntry *, syntax::SourceFile> loaded;
  std::vector<Origin> origins;
  bool isRewritten = false;
  CarriedFiles carried; ///< By the input.
  llvm::StringMap<syntax::SourceFile> loadedCarried;
  CarriedFiles toCarry;
};

} // namespace geist::frontend
