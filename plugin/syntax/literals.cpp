#include "syntax/literals.h"

#include "syntax/bounds.h"
#include "syntax/lexer.h"

#include "llvm/ADT/APInt.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

#include <fmt/core.h>

namespace geist::syntax {
namespace {

using llvm::APInt;
using llvm::StringRef;

Literal malformed(std::string message) { return {Expr::Kind::Error, std::move(message)}; }

Literal notANumber(StringRef spelling) { return malformed(quoted(spelling) + " is not a number"); }

Literal tooLong() {
  return {Expr::Kind::Error, fmt::format("this number has more than {} digits", maxDigits),
          report::Kind::Limit};
}

StringRef takeDigits(StringRef &text, unsigned radix, size_t most = StringRef::npos) {
  StringRef digits =
      text.take_front(most).take_while([&](char c) { return llvm::hexDigitValue(c) < radix; });
  text = text.drop_front(digits.size());
  return digits;
}

std::string decimal(const APInt &value) { return llvm::toString(value, 10, false); }

Literal readInteger(StringRef rest, StringRef spelling) {
  unsigned radix = rest.starts_with("0") ? 8 : 10;
  if (rest.consume_front_insensitive("0x"))
    radix = 16;
  else if (rest.consume_front_insensitive("0b"))
    radix = 2;
  APInt value;
  if (takeDigits(rest, radix).getAsInteger(radix, value))
    return notANumber(spelling);
  Literal result{Expr::Kind::Integer, decimal(value)};
  result.isUnsigned = rest.consume_front_insensitive("u") || rest.consume_back_insensitive("u");
  result.longs = rest.size();
  bool isSuffix = rest.empty() || rest.equals_insensitive("l") || rest == "ll" || rest == "LL";
  return isSuffix ? result : notANumber(spelling);
}

/// `digits` times `base` to the power of `exponent`, in lowest terms.
std::string fraction(StringRef digits, unsigned radix, unsigned base, int exponent) {
  unsigned bits = 4 * (digits.size() + std::abs(exponent) + 1);
  APInt numerator(bits, digits, radix);
  APInt denominator(bits, 1);
  for (int i = 0; i < std::abs(exponent); ++i)
    (exponent > 0 ? numerator : denominator) *= base;
  APInt divisor = llvm::APIntOps::GreatestCommonDivisor(numerator, denominator);
  std::string text = decimal(numerator.udiv(divisor));
  return denominator == divisor ? text : text + "/" + decimal(denominator.udiv(divisor));
}

Literal readReal(StringRef rest, StringRef spelling) {
  bool isHex = rest.consume_front_insensitive("0x");
  unsigned radix = isHex ? 16 : 10;
  StringRef whole = takeDigits(rest, radix);
  StringRef decimals = rest.consume_front(".") ? takeDigits(rest, radix) : "";
  int exponent = 0;
  if (rest.consume_front_insensitive(isHex ? "p" : "e")) {
    bool isNegative = !rest.consume_front("+") && rest.consume_front("-");
    StringRef digits = takeDigits(rest, 10);
    if (digits.empty())
      return notANumber(spelling);
    if (digits.getAsInteger(10, exponent) || exponent > static_cast<int>(maxDigits))
      return tooLong();
    exponent = isNegative ? -exponent : exponent;
  }
  std::string digits = (whole + decimals).str();
  if (digits.empty() || rest.size() > 1 || !StringRef("rfFlL").contains(rest))
    return notANumber(spelling);
  exponent -= static_cast<int>(decimals.size()) * (isHex ? 4 : 1);
  return {Expr::Kind::Real, fraction(digits, radix, isHex ? 2 : 10, exponent)};
}

Literal readNumber(StringRef spelling) {
  if (spelling.size() > maxDigits)
    return tooLong();
  std::string plain = spelling.str();
  std::erase(plain, '_'); // Groups digits.
  bool isHex = spelling.starts_with_insensitive("0x");
  bool isReal = plain.find_first_of(isHex ? ".pP" : ".eEr") != std::string::npos;
  return isReal ? readReal(plain, spelling) : readInteger(plain, spelling);
}

bool readUniversalCharacter(StringRef &rest, size_t length, std::string &bytes) {
  StringRef digits = takeDigits(rest, 16, length);
  unsigned code = 0;
  char buffer[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
  char *end = buffer;
  if (digits.size() != length || digits.getAsInteger(16, code) ||
      !llvm::ConvertCodePointToUTF8(code, end))
    return false;
  bytes.append(buffer, end);
  return true;
}

/// `rest` follows a backslash.
bool readEscape(StringRef &rest, std::string &bytes) {
  constexpr StringRef letters = "abefnrtv\\'\"?";
  constexpr StringRef meanings = "\a\b\033\f\n\r\t\v\\'\"?";
  if (size_t index = rest.empty() ? StringRef::npos : letters.find(rest.front());
      index != StringRef::npos) {
    bytes += meanings[index];
    rest = rest.drop_front();
    return true;
  }
  if (bool isShort = rest.consume_front("u"); isShort || rest.consume_front("U"))
    return readUniversalCharacter(rest, isShort ? 4 : 8, bytes);
  bool isHex = rest.consume_front("x");
  StringRef digits = isHex ? takeDigits(rest, 16) : takeDigits(rest, 8, 3);
  uint8_t byte = 0;
  if (digits.getAsInteger(isHex ? 16 : 8, byte))
    return false;
  bytes += static_cast<char>(byte);
  return true;
}

Literal readQuoted(StringRef spelling) {
  std::string bytes;
  StringRef rest = spelling.drop_front();
  while (rest != spelling.take_front()) {
    if (rest.empty())
      return malformed("this literal has no closing quote");
    char c = rest.front();
    rest = rest.drop_front();
    if (c != '\\')
      bytes += c;
    else if (!readEscape(rest, bytes))
      return malformed("this literal has an invalid escape sequence");
  }
  if (spelling.front() == '"')
    return {Expr::Kind::String, bytes};
  if (bytes.size() != 1)
    return malformed("a character literal holds exactly one byte");
  return {Expr::Kind::Character, std::to_string(static_cast<uint8_t>(bytes.front()))};
}

} // namespace

Literal readLiteral(const Token &token) {
  return token.kind == Token::Kind::Number ? readNumber(token.text) : readQuoted(token.text);
}

} // namespace geist::syntax
