#pragma once

#include "report/failure.h"
#include "syntax/library_part.h"

#include <memory>
#include <optional>

namespace geist::syntax {

struct RealMacro {
  bool isFunctionLike = false;
  bool isVariadic = false;   ///< The last parameter takes the remaining arguments.
  bool isPredefined = false; ///< By the compiler, as `__INT_MAX__` is. The library sees no others.
  std::vector<std::string> parameters;
  std::string body;
};

struct SourceFile {
  llvm::StringRef text; ///< Outlives the Preprocessor.
  Location start;
  const void *identity; ///< The same for every inclusion of one file.
  bool isLibrary = false;
};

/// What the compiler knows at the point where an annotation stands.
class Host {
public:
  virtual ~Host() = default;
  virtual std::optional<RealMacro> macro(llvm::StringRef name) = 0;
  /// `from` is the directive. An invalid one asks for a file of the library.
  virtual std::optional<SourceFile> include(llvm::StringRef name, bool isAngled, Location from) = 0;
};

/// Whether a comment, with its delimiters, is an annotation and not a mark of another tool.
bool isAnnotation(llvm::StringRef comment);

/// Lexes annotations, obeys their directives and expands macros. Ghost macros live here alone.
class Preprocessor {
public:
  Preprocessor(Host &host, report::Failures &failures);
  ~Preprocessor();
  Preprocessor(const Preprocessor &) = delete;
  Preprocessor &operator=(const Preprocessor &) = delete;

  /// Includes a file of the library. False after a report that there is none.
  bool includeLibrary(llvm::StringRef name);
  /// The tokens of one annotation, given with its delimiters, and of the files that it includes,
  /// but for those of the library.
  std::vector<Token> readAnnotation(llvm::StringRef comment, Location start);
  /// Reports a conditional directive that is still open at the end of the translation unit.
  void finish();
  /// After the last annotation: reads what is needed of the library files that were included.
  LibraryPart readLibrary(const LibraryNeeds &needs);

private:
  struct Implementation;
  std::unique_ptr<Implementation> implementation;
};

} // namespace geist::syntax
