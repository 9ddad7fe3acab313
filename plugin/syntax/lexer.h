#pragma once

#include "report/failure.h"
#include "syntax/token.h"

#include "llvm/Support/StringSaver.h"

namespace geist::syntax {

/// A token, with what only the preprocessor needs to know of it.
struct Lexeme : Token {
  bool startsLine = false;
  bool followsSpace = false;
  bool isFinal = false; ///< Names a macro, but came out of that macro and so never expands.

  [[nodiscard]] bool is(llvm::StringRef spelling) const { return text == spelling; }
  [[nodiscard]] Range range() const { return {location, location}; }
};

using Lexemes = std::vector<Lexeme>;

/// Text without its backslash-newline pairs.
class SplicedText {
public:
  /// Refers to `source` itself if that has no splice.
  explicit SplicedText(llvm::StringRef source);

  [[nodiscard]] bool isCopy() const { return !splices.empty(); }
  [[nodiscard]] llvm::StringRef text() const { return isCopy() ? copy : source; }
  /// Where the byte at `offset` in `text()` stands in the source.
  [[nodiscard]] size_t sourceOffset(size_t offset) const;

private:
  struct Splice {
    size_t offset;
    size_t removedSoFar;
  };
  llvm::StringRef source;
  std::string copy;
  std::vector<Splice> splices;
};

/// Splits text into tokens. A stray character becomes a Punctuator, and a literal without its
/// closing quote ends with its line: the parser reports these, unless a directive skips them.
class Lexer {
public:
  Lexer(llvm::StringSaver &saver, report::Failures &failures) : saver(saver), failures(failures) {}

  /// `text` must outlive the tokens.
  Lexemes lexFile(llvm::StringRef text, Location start);
  /// `comment` has its delimiters.
  Lexemes lexAnnotation(llvm::StringRef comment, Location start);
  /// Text that has no place in a file, such as the body of a real macro.
  Lexemes lexFragment(llvm::StringRef text);

private:
  llvm::StringSaver &saver;
  report::Failures &failures;
};

/// The token in quotes, shortened and with odd bytes escaped, for a message.
std::string quoted(llvm::StringRef spelling);

} // namespace geist::syntax
