#pragma once

#include "report/failure.h"
#include "syntax/ast.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace geist::syntax {

/// A position in a run of tokens. After a failure it seems to be at the end until it is resumed, so
/// that every rule returns at once without checking, and only the first error is reported.
class Cursor {
public:
  Cursor(llvm::ArrayRef<Token> tokens, report::Failures &failures);

  [[nodiscard]] const Token &peek() const { return current; }
  [[nodiscard]] const Token &peek(size_t ahead) const;
  [[nodiscard]] const Token &previous() const { return position ? tokens[position - 1] : end; }
  [[nodiscard]] bool atEnd() const { return failed || position == tokens.size(); }
  [[nodiscard]] bool at(Token::Kind kind) const { return current.kind == kind; }
  [[nodiscard]] bool at(llvm::StringRef text) const { return spells(current, text); }
  [[nodiscard]] bool at(size_t ahead, llvm::StringRef text) const {
    return spells(peek(ahead), text);
  }
  /// Whether a word that is not reserved stands there.
  [[nodiscard]] bool atName(size_t ahead = 0) const;

  Token take();
  bool accept(llvm::StringRef text) {
    if (!at(text))
      return false;
    take();
    return true;
  }
  void expect(llvm::StringRef text);
  /// Takes one `>`, also from the front of `>>` or `>=`.
  void expectClosingAngle();
  /// `what` is as in "expected a name".
  Name expectName(llvm::StringRef what = "a name");
  Name acceptName();

  [[nodiscard]] size_t here() const { return position; }
  [[nodiscard]] llvm::ArrayRef<Token> tokensFrom(size_t start) const {
    return tokens.slice(start, position - start);
  }
  /// From the token at `start` to the last one taken.
  [[nodiscard]] Range rangeFrom(size_t start) const;

  [[nodiscard]] bool hasFailed() const { return failed; }
  void fail(Range range, std::string message, report::Kind kind = report::Kind::Syntax,
            std::vector<report::Edit> fix = {});
  void failHere(std::string message);
  /// "expected WHAT, found ...", suggesting `keyword` unless that is empty.
  void failExpecting(llvm::StringRef what, llvm::StringRef keyword = {});
  /// Forgets a failure, and goes on at `target`.
  void resumeAt(size_t target);

  /// Runs `probe` without reporting, and comes back. False if it failed.
  bool lookAhead(llvm::function_ref<bool()> probe);
  [[nodiscard]] bool isLookingAhead() const { return lookingAhead; }

  /// Counts one level of nesting for as long as it lives, and fails past the limit.
  class Nested {
  public:
    explicit Nested(Cursor &cursor);
    ~Nested() { --cursor.nesting; }
    Nested(const Nested &) = delete;
    Nested &operator=(const Nested &) = delete;

  private:
    Cursor &cursor;
  };

private:
  static bool spells(const Token &token, llvm::StringRef text) {
    return token.text.size() == text.size() && token.text.front() == text.front() &&
           token.text == text && token.kind != Token::Kind::RealStatement;
  }

  llvm::ArrayRef<Token> tokens;
  report::Failures &failures;
  Token end;
  Token current;
  size_t position = 0;
  std::optional<size_t> lastReported;
  unsigned nesting = 0;
  bool failed = false;
  bool lookingAhead = false;
};

inline Range rangeOf(const Token &token) { return {token.location, token.location}; }

} // namespace geist::syntax
