#include "prover/rational.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

#include <limits>

namespace geist::prover {
namespace {

bool fitsInt64(const Integer &value) {
  return value >= std::numeric_limits<int64_t>::min() &&
         value <= std::numeric_limits<int64_t>::max();
}

/// An Integer that has once been large stays on its slow path unless it is rebuilt.
Integer compact(const Integer &value) {
  return fitsInt64(value) ? Integer(static_cast<int64_t>(value)) : value;
}

std::optional<Integer> parseDigits(llvm::StringRef digits) {
  if (digits.empty() || !llvm::all_of(digits, llvm::isDigit))
    return std::nullopt;
  Integer value(0);
  for (const char digit : digits)
    value = value * 10 + (digit - '0');
  return value;
}

} // namespace

Rational::Rational(const Integer &numerator, const Integer &denominator) {
  assert(denominator != 0);
  const Integer common = gcd(abs(numerator), abs(denominator));
  const Integer divisor = denominator < 0 ? -common : common;
  top = compact(numerator / divisor);
  bottom = compact(denominator / divisor);
}

std::optional<Rational> Rational::parse(llvm::StringRef text) {
  const bool isNegative = text.consume_front("-");
  const auto [above, below] = text.split('/');
  const std::optional<Integer> numerator = parseDigits(above);
  const std::optional<Integer> denominator = parseDigits(text.contains('/') ? below : "1");
  if (!numerator || !denominator || *denominator == 0)
    return std::nullopt;
  return Rational(isNegative ? -*numerator : *numerator, *denominator);
}

Rational Rational::powerOfTwo(unsigned exponent) {
  constexpr unsigned step = 62;
  Integer value(int64_t{1} << (exponent % step));
  for (unsigned done = 0; done < exponent / step; ++done)
    value *= int64_t{1} << step;
  return Rational(value);
}

std::optional<int64_t> Rational::toInt64() const {
  if (!isInteger() || !fitsInt64(top))
    return std::nullopt;
  return static_cast<int64_t>(top);
}

Rational Rational::floor() const { return Rational(compact(floorDiv(top, bottom))); }

Rational Rational::ceil() const { return Rational(compact(ceilDiv(top, bottom))); }

std::string Rational::str() const {
  std::string text;
  llvm::raw_string_ostream stream(text);
  stream << top;
  if (!isInteger())
    stream << '/' << bottom;
  return text;
}

Rational Rational::operator-() const {
  Rational result = *this;
  result.top = -top;
  return result;
}

Rational operator+(const Rational &left, const Rational &right) {
  if (left.isInteger() && right.isInteger())
    return Rational(compact(left.top + right.top));
  return {left.top * right.bottom + right.top * left.bottom, left.bottom * right.bottom};
}

Rational operator-(const Rational &left, const Rational &right) { return left + -right; }

Rational operator*(const Rational &left, const Rational &right) {
  if (left.isInteger() && right.isInteger())
    return Rational(compact(left.top * right.top));
  return {left.top * right.top, left.bottom * right.bottom};
}

Rational operator/(const Rational &left, const Rational &right) {
  return {left.top * right.bottom, left.bottom * right.top};
}

bool operator==(const Rational &left, const Rational &right) {
  return left.top == right.top && left.bottom == right.bottom;
}

std::strong_ordering operator<=>(const Rational &left, const Rational &right) {
  if (left == right)
    return std::strong_ordering::equal;
  return left.top * right.bottom < right.top * left.bottom ? std::strong_ordering::less
                                                           : std::strong_ordering::greater;
}

llvm::hash_code hashOf(const Rational &value) {
  // Integer's own hash depends on how a value is stored, so equal values can differ in it.
  const auto residue = [](const Integer &part) {
    return static_cast<int64_t>(part % ((int64_t{1} << 61) - 1));
  };
  return llvm::hash_combine(residue(value.numerator()), residue(value.denominator()));
}

} // namespace geist::prover
