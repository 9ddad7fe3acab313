#include "syntax/macros.h"

#include "syntax/keywords.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringSwitch.h"

namespace geist::syntax {
namespace {

using llvm::StringRef;

/// The greatest value of the type that `NAME_MAX` is about. Empty if there is no such limit.
std::string maximumOf(StringRef type, bool charIsSigned) {
  if (type == "CHAR")
    return maximumOf(charIsSigned ? "SCHAR" : "UCHAR", charIsSigned);
  std::string predefined = "__" + type.str() + "_MAX__";
  return llvm::StringSwitch<std::string>(type)
      .Cases("SCHAR", "SHRT", "INT", "LONG", "INTPTR", "INTMAX", "PTRDIFF", predefined)
      .Cases("INT8", "INT16", "INT32", "INT64", "UINT8", "UINT16", "UINT32", "UINT64", predefined)
      .Cases("UINTPTR", "UINTMAX", "SIZE", predefined)
      .Case("LLONG", "__LONG_LONG_MAX__")
      .Case("UCHAR", "(__SCHAR_MAX__ * 2 + 1)")
      .Case("USHRT", "(__SHRT_MAX__ * 2 + 1)")
      .Case("UINT", "(__INT_MAX__ * 2U + 1U)")
      .Case("ULONG", "(__LONG_MAX__ * 2UL + 1UL)")
      .Case("ULLONG", "(__LONG_LONG_MAX__ * 2ULL + 1ULL)")
      .Case("INT128", "0x7fffffffffffffffffffffffffffffff")
      .Case("UINT128", "0xffffffffffffffffffffffffffffffffU")
      .Default("");
}

std::string limitNamed(StringRef name, bool charIsSigned) {
  if (name == "NULL")
    return "((void *)0)";
  if (name == "CHAR_BIT")
    return "__CHAR_BIT__";
  if (name == "CHAR_MIN" && !charIsSigned)
    return "0";
  auto [type, bound] = name.rsplit('_');
  std::string maximum = maximumOf(type, charIsSigned);
  if (bound == "MAX" || maximum.empty())
    return maximum;
  return type.starts_with("U") || type == "SIZE" ? "" : "(-" + maximum + " - 1)";
}

bool isSameDefinition(const Macro &left, const Macro &right) {
  auto isSame = [](const Lexeme &a, const Lexeme &b) { return a.text == b.text; };
  return left.isFunctionLike == right.isFunctionLike && left.isVariadic == right.isVariadic &&
         left.parameters == right.parameters && std::ranges::equal(left.body, right.body, isSame);
}

} // namespace

std::optional<size_t> Macro::parameterIndex(const Lexeme &token) const {
  auto found = llvm::find(parameters, token.text);
  if (found == parameters.end())
    return std::nullopt;
  return found - parameters.begin();
}

Macro *MacroTable::find(StringRef name, bool inLibrary) {
  if (!inLibrary)
    if (auto found = programMacros.find(name); found != programMacros.end())
      return found->second ? &*found->second : nullptr;
  if (Macro *real = findReal(name, inLibrary))
    return real;
  if (auto found = libraryMacros.find(name); found != libraryMacros.end() && found->second)
    return &*found->second;
  return findLimit(name);
}

Macro *MacroTable::findReal(StringRef name, bool inLibrary) {
  // Compilers also predefine ordinary words, such as `linux`.
  if (inLibrary && !name.starts_with("_"))
    return nullptr;
  auto found = realMacros.find(name);
  if (found == realMacros.end()) {
    std::optional<RealMacro> definition = host.macro(name);
    if (!definition)
      return nullptr;
    found = realMacros.try_emplace(name, std::move(*definition), Macro()).first;
    auto &[real, macro] = found->second;
    macro.isFunctionLike = real.isFunctionLike;
    macro.isVariadic = real.isVariadic && !real.parameters.empty();
    macro.parameters.assign(real.parameters.begin(), real.parameters.end());
    macro.body = lexer.lexFragment(real.body);
  }
  auto &[real, macro] = found->second;
  return inLibrary && !real.isPredefined ? nullptr : &macro;
}

Macro *MacroTable::findLimit(StringRef name) {
  if (!name.ends_with("_MAX") && !name.ends_with("_MIN") && name != "NULL" && name != "CHAR_BIT")
    return nullptr;
  auto [entry, isNew] = limits.try_emplace(name);
  Macro &macro = entry->second;
  if (isNew)
    macro.body = lexer.lexFragment(limitNamed(name, !findReal("__CHAR_UNSIGNED__", true)));
  return macro.body.empty() ? nullptr : &macro;
}

void MacroTable::define(const Lexeme &name, llvm::ArrayRef<Lexeme> rest) {
  if (isGhostKeyword(name.text) || name.is("defined")) {
    reject(name, quoted(name.text) + " is a keyword, and cannot be a ghost macro");
    return;
  }
  Macro macro;
  macro.range = name.range();
  macro.isFunctionLike = !rest.empty() && rest.front().is("(") && !rest.front().followsSpace;
  if (macro.isFunctionLike && !readParameters(macro, rest))
    return;
  macro.body = rest;
  if (!checkBody(macro))
    return;
  std::optional<Macro> &entry = (name.isFromLibrary ? libraryMacros : programMacros)[name.text];
  if (entry && !isSameDefinition(*entry, macro))
    failures
        .add(report::Kind::Syntax, name.range(),
             "the macro " + quoted(name.text) + " already has another definition")
        .note(entry->range, "defined here");
  entry = std::move(macro);
}

bool MacroTable::readParameters(Macro &macro, llvm::ArrayRef<Lexeme> &rest) {
  const Lexeme *last = &rest.front();
  rest = rest.drop_front();
  auto accept = [&](bool matches) {
    if (matches) {
      last = &rest.front();
      rest = rest.drop_front();
    }
    return matches;
  };
  auto acceptText = [&](StringRef text) { return accept(!rest.empty() && rest.front().is(text)); };

  if (acceptText(")"))
    return true;
  do {
    bool isNamed = accept(!rest.empty() && rest.front().kind == Token::Kind::Word);
    if (isNamed && macro.parameterIndex(*last))
      return reject(*last, "the macro has two parameters named " + quoted(last->text));
    macro.parameters.push_back(isNamed ? last->text : "__VA_ARGS__");
    macro.isVariadic = acceptText("...");
    if (!isNamed && !macro.isVariadic)
      return reject(*last, "expected a macro parameter after " + quoted(last->text));
  } while (!macro.isVariadic && acceptText(","));
  return acceptText(")") || reject(*last, "expected ')' after the macro's parameters");
}

bool MacroTable::checkBody(const Macro &macro) {
  const Lexemes &body = macro.body;
  for (size_t i = 0; i < body.size(); ++i) {
    bool isLast = i + 1 == body.size();
    if (body[i].is("##") && (i == 0 || isLast))
      return reject(body[i], "'##' needs a token on each side");
    if (macro.isFunctionLike && body[i].is("#") && (isLast || !macro.parameterIndex(body[i + 1])))
      return reject(body[i], "expected a macro parameter after '#'");
  }
  return true;
}

bool MacroTable::reject(const Lexeme &where, std::string message) {
  failures.add(report::Kind::Syntax, where.range(), std::move(message));
  return false;
}

void MacroTable::undefine(const Lexeme &name) {
  (name.isFromLibrary ? libraryMacros : programMacros)[name.text].reset();
}

void MacroTable::forgetRealMacros() { realMacros.clear(); }

} // namespace geist::syntax
