#pragma once

#include "syntax/lexer.h"
#include "syntax/preprocessor.h"

#include "llvm/ADT/StringMap.h"

namespace geist::syntax {

struct Macro {
  Range range; ///< Of a ghost macro: its name where it is defined.
  bool isFunctionLike = false;
  bool isVariadic = false;
  bool isExpanding = false;
  std::vector<llvm::StringRef> parameters;
  Lexemes body;

  [[nodiscard]] std::optional<size_t> parameterIndex(const Lexeme &token) const;
};

/// What names mean to the preprocessor. The program sees its ghost macros, then the real ones, then
/// the library's, then the standard limits. The library sees the last two and what is predefined.
class MacroTable {
public:
  MacroTable(Host &host, Lexer &lexer, report::Failures &failures)
      : host(host), lexer(lexer), failures(failures) {}

  /// Valid until the next call of any other method.
  Macro *find(llvm::StringRef name, bool inLibrary);
  /// `rest` is what follows the name in a `#define`.
  void define(const Lexeme &name, llvm::ArrayRef<Lexeme> rest);
  /// Hides a real macro too, from annotations alone.
  void undefine(const Lexeme &name);
  /// Call it when the compiler has moved on.
  void forgetRealMacros();

private:
  /// An empty entry is a name that has been undefined.
  using GhostMacros = llvm::StringMap<std::optional<Macro>>;

  Macro *findReal(llvm::StringRef name, bool inLibrary);
  Macro *findLimit(llvm::StringRef name);
  bool readParameters(Macro &macro, llvm::ArrayRef<Lexeme> &rest);
  bool checkBody(const Macro &macro);
  bool reject(const Lexeme &where, std::string message);

  Host &host;
  Lexer &lexer;
  report::Failures &failures;
  GhostMacros programMacros;
  GhostMacros libraryMacros;
  llvm::StringMap<std::pair<RealMacro, Macro>> realMacros;
  llvm::StringMap<Macro> limits;
};

} // namespace geist::syntax
