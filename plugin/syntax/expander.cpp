#include "syntax/expander.h"

#include "syntax/bounds.h"
#include "syntax/keywords.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

#include <fmt/core.h>

namespace geist::syntax {

using llvm::ArrayRef;

namespace {

/// C ends an argument at a comma between braces. Where that gives too many, `{1, 2}` was a list.
void rejoinLists(std::vector<Lexemes> &arguments, ArrayRef<Lexeme> commas) {
  std::vector<Lexemes> joined;
  ptrdiff_t openBraces = 0;
  for (const auto [index, argument] : llvm::enumerate(arguments)) {
    if (openBraces > 0)
      joined.back().push_back(commas[index - 1]);
    else
      joined.emplace_back();
    for (const Lexeme &token : argument) {
      openBraces = openBraces + token.is("{") - token.is("}");
      joined.back().push_back(token);
    }
  }
  arguments = std::move(joined);
}

} // namespace

/// The tokens still to be scanned: the rest of each replacement, innermost first, then the source.
/// A macro is disabled for as long as its replacement is here.
class Expander::Input {
public:
  explicit Input(ArrayRef<Lexeme> source) : source(source) {}
  Input(const Input &) = delete;
  Input &operator=(const Input &) = delete;
  ~Input() {
    for (Replacement &replacement : replacements)
      replacement.macro->isExpanding = false;
  }

  /// Null at the end.
  const Lexeme *peek() {
    for (; !replacements.empty(); replacements.pop_back()) {
      Replacement &innermost = replacements.back();
      if (innermost.next < innermost.tokens.size())
        return &innermost.tokens[innermost.next];
      innermost.macro->isExpanding = false;
    }
    return source.empty() ? nullptr : &source.front();
  }

  /// Call it only after `peek` has found a token.
  Lexeme take() {
    if (!replacements.empty())
      return replacements.back().tokens[replacements.back().next++];
    Lexeme token = source.front();
    source = source.drop_front();
    return token;
  }

  void push(Macro &macro, Lexemes tokens) {
    macro.isExpanding = true;
    replacements.push_back({&macro, std::move(tokens)});
  }

private:
  struct Replacement {
    Macro *macro;
    Lexemes tokens;
    size_t next = 0;
  };
  ArrayRef<Lexeme> source;
  std::vector<Replacement> replacements;
};

struct Expander::Call {
  const Lexeme &name;
  const Macro &macro;
  std::vector<Lexemes> arguments = {};
  std::vector<std::optional<Lexemes>> expandedArguments = {};
};

Lexemes Expander::expand(ArrayRef<Lexeme> tokens) {
  llvm::SaveAndRestore nested(nesting, nesting + 1);
  Lexemes result;
  result.reserve(tokens.size());
  Input input(tokens);
  while (!exhausted && input.peek()) {
    Lexeme token = input.take();
    Macro *macro = macroFor(token);
    if (!macro || (macro->isFunctionLike && !(input.peek() && input.peek()->is("(")))) {
      result.push_back(token);
      continue;
    }
    Call call{token, *macro};
    Lexemes replacement;
    if ((macro->isFunctionLike && !readArguments(call, input)) ||
        !substitute(call, macro->body, replacement)) {
      result.push_back({{Token::Kind::Error, "", token.location}});
      continue;
    }
    if (!replacement.empty())
      replacement.front().followsSpace = token.followsSpace;
    input.push(*macro, std::move(replacement));
  }
  return result;
}

Macro *Expander::macroFor(Lexeme &token) {
  if (token.kind != Token::Kind::Word || token.isFinal)
    return nullptr;
  Macro *macro = macros.find(token.text, token.isFromLibrary);
  if (!macro || isGhostKeyword(token.text))
    return nullptr;
  token.isFinal = macro->isExpanding;
  return token.isFinal ? nullptr : macro;
}

bool Expander::readArguments(Call &call, Input &input) {
  if (nesting > maxNesting)
    return exceed(call, fmt::format("macro calls are nested more than {} deep", maxNesting));
  size_t wanted = call.macro.parameters.size();
  std::vector<Lexemes> &arguments = call.arguments;
  arguments.emplace_back();
  input.take();
  Lexemes commas;
  for (size_t depth = 0; spend(call, 1);) {
    if (!input.peek())
      return reject(call, "expected ')' in this annotation, to end the arguments of the macro " +
                              quoted(call.name.text));
    Lexeme token = input.take();
    macroFor(token); // Marks it final, while its macro is still disabled.
    if (depth == 0 && token.is(")"))
      break;
    depth = depth + token.is("(") - token.is(")");
    if (depth == 0 && token.is(",") && !(call.macro.isVariadic && arguments.size() == wanted)) {
      arguments.emplace_back();
      commas.push_back(token);
    } else {
      arguments.back().push_back(token);
    }
  }
  if (exhausted)
    return false;

  if (arguments.size() > wanted)
    rejoinLists(arguments, commas);
  if (wanted == 0 && arguments.size() == 1 && arguments.front().empty())
    arguments.clear();
  if (call.macro.isVariadic && arguments.size() + 1 == wanted)
    arguments.emplace_back();
  call.expandedArguments.resize(arguments.size());
  size_t least = wanted - call.macro.isVariadic;
  return arguments.size() == wanted ||
         reject(call, fmt::format("the macro {} takes {}{} argument{}, not {}",
                                  quoted(call.name.text), call.macro.isVariadic ? "at least " : "",
                                  least, least == 1 ? "" : "s", arguments.size()));
}

bool Expander::substitute(Call &call, ArrayRef<Lexeme> body, Lexemes &result) {
  const Macro &macro = call.macro;
  bool leftIsEmpty = true;
  while (!body.empty()) {
    bool isPasted = body.size() > 1 && body.front().is("##");
    body = body.drop_front(isPasted);
    // GNU C's `, ## __VA_ARGS__` pastes nothing, and drops the comma before an empty list.
    bool isOptionalComma = isPasted && !leftIsEmpty && result.back().is(",") && macro.isVariadic &&
                           body.front().is(macro.parameters.back());
    bool followsSpace = body.front().followsSpace;
    Lexemes part = replacementOf(call, body, isPasted);
    if (!spend(call, part.size() + 1))
      return false;
    if (!part.empty())
      part.front().followsSpace = followsSpace;

    ArrayRef<Lexeme> rest = part;
    if (isOptionalComma && part.empty()) {
      result.pop_back();
      isPasted = false;
    } else if (isPasted && !isOptionalComma && !leftIsEmpty && !part.empty()) {
      if (!paste(call, result.back(), part.front()))
        return false;
      rest = rest.drop_front();
    }
    llvm::append_range(result, rest);
    leftIsEmpty = part.empty() && (leftIsEmpty || !isPasted);
  }
  return true;
}

/// Takes one token, parameter or `#parameter` from `body`.
Lexemes Expander::replacementOf(Call &call, ArrayRef<Lexeme> &body, bool followsPaste) {
  bool isStringized = body.size() > 1 && body[0].is("#") && call.macro.parameterIndex(body[1]);
  Lexeme token = body[isStringized];
  body = body.drop_front(1 + isStringized);
  std::optional<size_t> index = call.macro.parameterIndex(token);
  if (index && !isStringized) {
    if (followsPaste || (!body.empty() && body.front().is("##")))
      return call.arguments[*index];
    std::optional<Lexemes> &expanded = call.expandedArguments[*index];
    if (!expanded)
      expanded = expand(call.arguments[*index]);
    return *expanded;
  }
  if (isStringized) {
    token = stringize(call.arguments[*index]);
    spend(call, token.text.size());
  }
  token.location = call.name.location;
  token.isFromLibrary = call.name.isFromLibrary;
  return {token};
}

Lexeme Expander::stringize(ArrayRef<Lexeme> tokens) {
  std::string text = "\"";
  for (const Lexeme &token : tokens) {
    if (token.followsSpace && &token != &tokens.front())
      text += ' ';
    for (char c : token.text) {
      if (c == '"' || c == '\\')
        text += '\\';
      text += c;
    }
    if (text.size() > maxExpansionSize)
      break;
  }
  return lexer.lexFragment(text + '"').front();
}

bool Expander::paste(const Call &call, Lexeme &left, const Lexeme &right) {
  std::string text = (left.text + right.text).str();
  if (!spend(call, text.size()))
    return false;
  Lexemes pasted = lexer.lexFragment(text);
  if (pasted.size() != 1 || pasted.front().text != text)
    return reject(call, fmt::format("'##' in the macro {} makes {}, which is not one token",
                                    quoted(call.name.text), quoted(text)));
  left.kind = pasted.front().kind;
  left.text = pasted.front().text;
  left.isFinal = false;
  return true;
}

bool Expander::spend(const Call &call, size_t amount) {
  spent += amount;
  if (spent > maxExpansionSize)
    exceed(call, fmt::format("the macros in this annotation expand to more than {} tokens",
                             maxExpansionSize));
  return !exhausted;
}

bool Expander::exceed(const Call &call, std::string message) {
  if (!exhausted)
    failures.add(report::Kind::Limit, call.name.range(), std::move(message));
  exhausted = true;
  return false;
}

bool Expander::reject(const Call &call, std::string message) {
  failures.add(report::Kind::Syntax, call.name.range(), std::move(message));
  return false;
}

} // namespace geist::syntax
