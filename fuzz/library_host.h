#pragma once

#include "syntax/preprocessor.h"

namespace geist::fuzz {

/// A compiler for x86-64 that has no files but the library's, so an input can name no others.
class LibraryHost final : public syntax::Host {
public:
  static constexpr Location afterLibrary{1U << 24};

  std::optional<syntax::RealMacro> macro(llvm::StringRef name) override;
  std::optional<syntax::SourceFile> include(llvm::StringRef name, bool isAngled,
                                            Location from) override;
};

} // namespace geist::fuzz
