#include "fixture.h"

namespace geist::syntax {

std::string repeat(const std::string &text, size_t count) {
  std::string result;
  while (count-- > 0)
    result += text;
  return result;
}

std::optional<RealMacro> SyntaxTest::macro(llvm::StringRef name) {
  auto found = macros.find(name.str());
  return found == macros.end() ? std::nullopt : std::optional(found->second);
}

std::optional<SourceFile> SyntaxTest::include(llvm::StringRef name, bool isAngled, Location from) {
  auto found = isAngled || !from.isValid() ? files.end() : files.find(name.str());
  bool isLibrary = found == files.end();
  if (isLibrary)
    found = files.find("lib/" + name.str());
  if (found == files.end())
    return std::nullopt;
  return SourceFile{found->second, {textStart}, &found->second, isLibrary};
}

void SyntaxTest::predefine(const std::string &name, std::string body) {
  defineReal(name, std::move(body));
  macros[name].isPredefined = true;
}

llvm::ArrayRef<Token> SyntaxTest::tokens(const std::string &text) {
  std::vector<Token> &result =
      storage.emplace_back(preprocessor.readAnnotation("/*@ " + text + " @*/", {textStart - 4}));
  for (Token &token : result)
    if (token.text.starts_with("$") && !token.text.drop_front().getAsInteger(10, token.index))
      token = {Token::Kind::RealStatement, "", token.location, token.index};
  return result;
}

std::string SyntaxTest::spell(llvm::ArrayRef<Token> tokens) {
  std::string text;
  for (const Token &token : tokens)
    text += (text.empty() ? "" : " ") +
            (token.kind == Token::Kind::Error ? "<error>" : token.text.str());
  return text;
}

std::string SyntaxTest::errors() {
  std::string text;
  for (const report::Failure &failure : failures.take())
    text += (text.empty() ? "" : "\n") + std::string(report::idOf(failure.kind)) + "@" +
            std::to_string(static_cast<int>(failure.range.first.raw - textStart)) + ": " +
            failure.message;
  return text;
}

} // namespace geist::syntax
