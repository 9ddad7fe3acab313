#include "syntax/lexer.h"

#include "syntax/preprocessor.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

namespace geist::syntax {
namespace {

using llvm::StringRef;

bool isWordByte(char c) { return llvm::isAlnum(c) || c == '_' || c == '$'; }

struct Utf8Character {
  size_t length = 1;
  llvm::UTF32 code = 0; ///< Zero if the bytes are not UTF-8.
};

Utf8Character decode(StringRef text) {
  const llvm::UTF8 *next = text.bytes_begin();
  llvm::UTF32 code = 0;
  if (llvm::convertUTF8Sequence(&next, text.bytes_end(), &code, llvm::strictConversion) !=
      llvm::conversionOK)
    return {};
  return {static_cast<size_t>(next - text.bytes_begin()), code};
}

/// Leaves out the spaces, quotes and operators that come with text pasted from a paper.
bool isLetter(llvm::UTF32 code) {
  bool isSymbol = code == 0xD7 || code == 0xF7 || (code >= 0x2000 && code <= 0x303F);
  return code >= 0xC0 && code != 0xFEFF && !isSymbol;
}

/// A ghost name may have primes, as `xs'` does. `case'a':` still has a character literal.
bool startsWithPrime(StringRef text) {
  return text.starts_with("'") && !text.starts_with("'\\") && !text.substr(2).starts_with("'");
}

size_t wordLength(StringRef text) {
  size_t length = 0;
  while (length < text.size()) {
    if (isWordByte(text[length]) || (length > 0 && startsWithPrime(text.substr(length)))) {
      ++length;
      continue;
    }
    if (llvm::isASCII(text[length]))
      break;
    Utf8Character character = decode(text.substr(length));
    if (!isLetter(character.code))
      break;
    length += character.length;
  }
  return length;
}

/// As C's preprocessing numbers, but `0..n` is a range.
size_t numberLength(StringRef text) {
  char exponent = text.starts_with_insensitive("0x") ? 'p' : 'e';
  size_t length = 1;
  for (; length < text.size(); ++length) {
    char c = text[length];
    bool isSign = (c == '+' || c == '-') && llvm::toLower(text[length - 1]) == exponent;
    bool isPoint = c == '.' && !text.substr(length).starts_with("..");
    if (!isWordByte(c) && !isSign && !isPoint)
      break;
  }
  return length;
}

size_t literalLength(StringRef text) {
  size_t length = 1;
  for (bool isEscaped = false; length < text.size(); ++length) {
    char c = text[length];
    if (c == '\n' || c == '\r')
      break;
    if (c == text.front() && !isEscaped)
      return length + 1;
    isEscaped = c == '\\' && !isEscaped;
  }
  return length;
}

size_t punctuatorLength(StringRef text) {
  static constexpr llvm::StringLiteral longestFirst[] = {
      "|-?->", "|->", "&*&", "...", "<<=", ">>=", "->", "==", "!=", "<=", ">=", "&&", "||", "..",
      "++",    "--",  "<<",  ">>",  "+=",  "-=",  "*=", "/=", "%=", "&=", "|=", "^=", "##"};
  switch (text.front()) {
  case '(':
  case ')':
  case ',':
  case ';':
  case '{':
  case '}': return 1;
  }
  for (StringRef punctuator : longestFirst)
    if (punctuator.front() == text.front() && text.starts_with(punctuator))
      return punctuator.size();
  return decode(text).length;
}

std::pair<Token::Kind, size_t> firstToken(StringRef text) {
  char first = text.front();
  if (llvm::isDigit(first) || (first == '.' && text.size() > 1 && llvm::isDigit(text[1])))
    return {Token::Kind::Number, numberLength(text)};
  if (size_t length = wordLength(text))
    return {Token::Kind::Word, length};
  if (first == '"' || first == '\'')
    return {first == '"' ? Token::Kind::String : Token::Kind::Character, literalLength(text)};
  return {Token::Kind::Punctuator, punctuatorLength(text)};
}

/// One pass over one text.
class Scan {
public:
  Scan(StringRef source, Location start, llvm::StringSaver &saver, report::Failures &failures)
      : spliced(source), text(spliced.isCopy() ? saver.save(spliced.text()) : source), start(start),
        failures(failures) {}

  Lexemes file() {
    StringRef rest = text;
    rest.consume_front("\xEF\xBB\xBF");
    return tokens(rest);
  }

  Lexemes annotation() {
    StringRef body = text.substr(3);
    if (text.starts_with("//") || body.consume_back("@*/"))
      return tokens(body);
    body.consume_back("*/");
    if (size_t nested = body.find("/*"); nested != StringRef::npos) {
      Lexeme error = reject(body.substr(nested),
                            "C comments do not nest, so the '*/' of this one ends the annotation "
                            "around it; use '//' for a comment inside an annotation");
      return {error};
    }
    reject(text.take_back(2), "an annotation that starts with '/*@' must end with '@*/'");
    return tokens(body);
  }

private:
  Location locationOf(StringRef part) const {
    return start.isValid() ? start.advanced(spliced.sourceOffset(part.data() - text.data()))
                           : start;
  }

  Lexeme reject(StringRef where, std::string message) {
    Lexeme error{{Token::Kind::Error, "", locationOf(where)}};
    failures.add(report::Kind::Syntax, error.range(), std::move(message));
    return error;
  }

  /// The length of the comment that starts `rest`.
  size_t skipComment(StringRef rest, Lexemes &result) {
    bool isLine = rest[1] == '/';
    size_t end = isLine ? std::min(rest.find('\n'), rest.size()) : rest.find("*/", 2);
    if (end == StringRef::npos) {
      result.push_back(reject(rest, "this comment has no '*/'"));
      return rest.size();
    }
    StringRef comment = isLine ? rest.take_front(end).split('\r').first : rest.take_front(end + 2);
    // Passing over it would drop in silence what its author means to have checked.
    if (start.isValid() && isAnnotation(comment))
      result.push_back(
          reject(rest, "this is ghost code already, so it takes no " + quoted(rest.take_front(3))));
    return comment.size();
  }

  Lexemes tokens(StringRef rest) {
    Lexemes result;
    result.reserve(rest.size() / 4);
    bool startsLine = true;
    bool followsSpace = false;
    while (!rest.empty()) {
      char first = rest.front();
      if (llvm::isSpace(first)) {
        startsLine |= first == '\n' || first == '\r';
        followsSpace = true;
        rest = rest.drop_front();
      } else if (first == '/' && (rest.starts_with("//") || rest.starts_with("/*"))) {
        followsSpace = true;
        rest = rest.drop_front(skipComment(rest, result));
      } else {
        auto [kind, length] = firstToken(rest);
        result.push_back(
            {{kind, rest.take_front(length), locationOf(rest)}, startsLine, followsSpace});
        startsLine = followsSpace = false;
        rest = rest.drop_front(length);
      }
    }
    return result;
  }

  SplicedText spliced;
  StringRef text;
  Location start;
  report::Failures &failures;
};

} // namespace

SplicedText::SplicedText(StringRef source) : source(source) {
  size_t copied = 0;
  for (size_t at = source.find('\\'); at != StringRef::npos; at = source.find('\\', at + 1)) {
    // Like Clang, allow blanks between the backslash and the end of the line.
    StringRef after = source.substr(at + 1).ltrim(" \t\f\v");
    if (!after.consume_front("\r\n") && !after.consume_front("\n") && !after.consume_front("\r"))
      continue;
    copy += source.slice(copied, at);
    copied = source.size() - after.size();
    splices.push_back({copy.size(), copied - copy.size()});
  }
  if (isCopy())
    copy += source.substr(copied);
}

size_t SplicedText::sourceOffset(size_t offset) const {
  auto after =
      llvm::partition_point(splices, [&](const Splice &splice) { return splice.offset <= offset; });
  return after == splices.begin() ? offset : offset + std::prev(after)->removedSoFar;
}

Lexemes Lexer::lexFile(StringRef text, Location start) {
  return Scan(text, start, saver, failures).file();
}

Lexemes Lexer::lexAnnotation(StringRef comment, Location start) {
  return Scan(saver.save(comment), start, saver, failures).annotation();
}

Lexemes Lexer::lexFragment(StringRef text) {
  // Whoever uses the fragment knows a place, and reports an Error token there.
  report::Failures ignored;
  return Scan(saver.save(text), {}, saver, ignored).file();
}

std::string quoted(StringRef spelling) {
  constexpr size_t longest = 60;
  std::string result = "'";
  while (!spelling.empty() && result.size() <= longest) {
    Utf8Character character = decode(spelling);
    StringRef bytes = spelling.take_front(character.length);
    if (llvm::isPrint(bytes.front()) || isLetter(character.code))
      result += bytes;
    else if (character.length > 1)
      result += "<U+" + llvm::utohexstr(character.code, false, 4) + ">";
    else
      result += "\\x" + llvm::toHex(bytes);
    spelling = spelling.drop_front(character.length);
  }
  return result + (spelling.empty() ? "'" : "...'");
}

} // namespace geist::syntax
