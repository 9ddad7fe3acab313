#pragma once

#include "syntax/preprocessor.h"
#include "clang/annotations.h"

namespace clang {
class LangOptions;
class Preprocessor;
class SourceManager;
} // namespace clang

namespace geist::frontend {

class ClangHost;

/// What the comments of a translation unit say, and what is wrong with them.
struct Captured {
  explicit Captured(Source source) : annotations(source, failures) {}

  report::Failures failures;
  Annotations annotations;
  /// Has included the prelude and the contracts of system headers. Null if nothing needs them.
  syntax::Preprocessor *library = nullptr;
  const ClangHost *host = nullptr; ///< The library's, if there is one.
  bool sawAnnotations = false;     ///< Faulty ones count too.
  bool lacksPrelude = false;       ///< Which has been reported.
};

/// Reads each annotation as Clang passes it, so that macros mean what they mean there.
class Capture {
public:
  virtual ~Capture() = default;
  /// Starts to listen. The preprocessor owns the result.
  static Capture &attachTo(clang::Preprocessor &preprocessor);
  /// Adds the contracts of a system header whose `#include` Clang has not read.
  virtual void addSystemHeader(llvm::StringRef path) = 0;
  [[nodiscard]] virtual bool sawAnnotations() const = 0;
  /// Call it at the end of the input. `needsLibrary` loads the library even without annotations.
  virtual Captured &finish(bool needsLibrary) = 0;
};

bool isPlainC(const clang::LangOptions &language);
/// For rewritten input, that of the file which it was made from.
std::string mainFileName(const clang::SourceManager &sources);

} // namespace geist::frontend
