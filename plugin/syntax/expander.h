#pragma once

#include "syntax/macros.h"

namespace geist::syntax {

/// Replaces macros as C does. One Expander serves one annotation, and holds its budget.
class Expander {
public:
  Expander(MacroTable &macros, Lexer &lexer, report::Failures &failures)
      : macros(macros), lexer(lexer), failures(failures) {}

  /// A macro call that is malformed or passes a limit is reported, and gives an Error token.
  Lexemes expand(llvm::ArrayRef<Lexeme> tokens);
  /// Whether a limit has been passed. Nothing expands after that.
  [[nodiscard]] bool isExhausted() const { return exhausted; }

private:
  class Input;
  struct Call;

  Macro *macroFor(Lexeme &token);
  bool readArguments(Call &call, Input &input);
  bool substitute(Call &call, llvm::ArrayRef<Lexeme> body, Lexemes &result);
  Lexemes replacementOf(Call &call, llvm::ArrayRef<Lexeme> &body, bool followsPaste);
  Lexeme stringize(llvm::ArrayRef<Lexeme> tokens);
  bool paste(const Call &call, Lexeme &left, const Lexeme &right);
  bool spend(const Call &call, size_t amount);
  bool exceed(const Call &call, std::string message);
  bool reject(const Call &call, std::string message);

  MacroTable &macros;
  Lexer &lexer;
  report::Failures &failures;
  size_t spent = 0;
  unsigned nesting = 0;
  bool exhausted = false;
};

} // namespace geist::syntax
