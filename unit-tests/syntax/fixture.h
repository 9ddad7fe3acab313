#pragma once

#include "syntax/parser.h"
#include "syntax/preprocessor.h"

#include <deque>
#include <gmock/gmock.h>
#include <map>

namespace geist::syntax {

/// Trees as text. Operators are fully parenthesized, and `$n` is real statement number n.
std::string print(const Type *type);
std::string print(const Expr *expression);
std::string print(const Stmt *statement);
std::string print(const Decl *declaration);
std::string print(const Variable &variable);
std::string print(const Clauses &clauses);
std::string print(const Name &name);

template <class T> std::string print(llvm::ArrayRef<T> items, const char *separator = ", ") {
  std::string text;
  for (const T &item : items)
    text += (&item == items.begin() ? "" : separator) + print(item);
  return text;
}

std::string repeat(const std::string &text, size_t count);

/// A compiler whose macros and files the test sets up. Files under `lib/` are the library.
class SyntaxTest : public testing::Test, public Host {
protected:
  std::optional<RealMacro> macro(llvm::StringRef name) override;
  std::optional<SourceFile> include(llvm::StringRef name, bool isAngled, Location from) override;

  void defineReal(const std::string &name, std::string body) {
    macros[name].body = std::move(body);
  }
  void predefine(const std::string &name, std::string body);

  /// The tokens of an annotation with this text, whose first byte is at location 100. A word `$n`
  /// becomes real statement number n.
  llvm::ArrayRef<Token> tokens(const std::string &text);
  void read(const std::string &text) { std::ignore = tokens(text); }
  /// The spellings of those tokens, with spaces between them.
  std::string expanded(const std::string &text) { return spell(tokens(text)); }
  static std::string spell(llvm::ArrayRef<Token> tokens);

  /// What the annotations so far need of the library.
  LibraryPart library(bool everything = false) {
    return preprocessor.readLibrary({everything, [](llvm::StringRef) { return false; }});
  }

  std::string expression(const std::string &text) {
    return print(&parser.parseExpression(tokens(text)));
  }
  std::string statements(const std::string &text) {
    return print(parser.parseStatements(tokens(text)), " ");
  }
  std::string declarations(const std::string &text) {
    return print(parser.parseDeclarations(tokens(text)), "; ");
  }
  std::string clauses(const std::string &text) { return print(parser.parseClauses(tokens(text))); }

  /// Takes the failures so far, one a line, as `id@offset: message`.
  std::string errors();
  /// A failure that the test has not taken fails it.
  void TearDown() override { EXPECT_EQ(errors(), ""); }

  static constexpr uint32_t textStart = 100;
  std::map<std::string, RealMacro> macros;
  std::map<std::string, std::string> files;
  report::Failures failures;
  Preprocessor preprocessor{*this, failures};
  Parser parser{failures};

private:
  std::deque<std::vector<Token>> storage;
};

} // namespace geist::syntax
