#pragma once

#include "syntax/preprocessor.h"
#include "clang/annotations.h"

namespace clang {
class LangOptions;
class Preprocessor;
} // namespace clang

namespace geist::frontend {

/// What the comments of a translation unit say, and what is wrong with them.
struct Captured {
  explicit Captured(Source source) : annotations(source, failures) {}

  report::Failures failures;
  Annotations annotations;
  /// Has included the prelude and the contracts of system headers. Null if nothing needs them.
  syntax::Preprocessor *library = nullptr;
  bool lacksPrelude = false; ///< Which has been reported.
};

/// Reads each annotation as Clang passes it, so that macros mean what they mean there.
class Capture {
public:
  virtual ~Capture() = default;
  /// Starts to listen. The preprocessor owns the result.
  static Capture &attachTo(clang::Preprocessor &preprocessor);
  /// Call it at the end of the input. `needsLibrary` loads the library even without annotations.
  virtual Captured &finish(bool needsLibrary) = 0;
};

bool isPlainC(const clang::LangOptions &language);

} // namespace geist::frontend
