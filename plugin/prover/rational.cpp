#include "prover/rational.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

namespace geist::prover {
namespace {

using Wide = __int128;

constexpr unsigned topBits = 94;
constexpr Wide topLimit = Wide{1} << topBits;
constexpr Wide bottomLimit = Wide{1} << 31;
constexpr int64_t digit = int64_t{1} << 62;

Wide magnitude(Wide value) { return value < 0 ? -value : value; }

Wide gcdOf(Wide left, Wide right) {
  while (right != 0 && right != 1)
    left = std::exchange(right, left % right);
  return right == 1 ? 1 : left;
}

Integer toInteger(Wide value) {
  const auto low = static_cast<int64_t>(value % digit);
  return value == low ? Integer(low) : toInteger(value / digit) * digit + low;
}

Wide toWide(const Integer &value) {
  return Wide{static_cast<int64_t>(value / digit)} * digit + static_cast<int64_t>(value % digit);
}

std::optional<Rational> parseDigits(llvm::StringRef digits) {
  if (digits.empty() || !llvm::all_of(digits, llvm::isDigit))
    return std::nullopt;
  Rational value;
  for (const char next : digits)
    value = value * 10 + (next - '0');
  return value;
}

} // namespace

Rational::Rational(const Integer &numerator, const Integer &denominator) {
  assert(denominator != 0);
  // LLVM's gcd takes a step for each bit, even beside a 1.
  const Integer common =
      denominator == 1 ? denominator : llvm::gcd(abs(numerator), abs(denominator));
  const Integer divisor = denominator < 0 ? -common : common;
  auto parts = llvm::makeIntrusiveRefCnt<Large>();
  parts->top = numerator / divisor;
  parts->bottom = denominator / divisor;
  if (abs(parts->top) < toInteger(topLimit) && parts->bottom < toInteger(bottomLimit)) {
    top = toWide(parts->top);
    bottom = static_cast<int64_t>(parts->bottom);
    return;
  }
  top = static_cast<int64_t>((parts->top + parts->bottom) % (digit - 57));
  large = std::move(parts);
}

Rational Rational::reduced(Wide numerator, Wide denominator) {
  if (denominator != 1) {
    const Wide common =
        gcdOf(magnitude(numerator), magnitude(denominator)) * (denominator < 0 ? -1 : 1);
    numerator /= common;
    denominator /= common;
  }
  if (magnitude(numerator) < topLimit && denominator < bottomLimit)
    return small(numerator, static_cast<int64_t>(denominator));
  return {toInteger(numerator), toInteger(denominator)};
}

bool Rational::areSmall(const Rational &left, const Rational &right) {
  return !left.large && !right.large;
}

Integer Rational::numerator() const { return large ? large->top : toInteger(top); }

Integer Rational::denominator() const { return large ? large->bottom : Integer(bottom); }

std::optional<Rational> Rational::parse(llvm::StringRef text) {
  const bool isNegative = text.consume_front("-");
  const auto [above, below] = text.split('/');
  const std::optional<Rational> numerator = parseDigits(above);
  const std::optional<Rational> denominator = parseDigits(text.contains('/') ? below : "1");
  if (!numerator || !denominator || denominator->isZero())
    return std::nullopt;
  return (isNegative ? -*numerator : *numerator) / *denominator;
}

Rational Rational::powerOfTwo(unsigned exponent) {
  Rational value = small(Wide{1} << (exponent % topBits), 1);
  for (unsigned done = 0; done < exponent / topBits; ++done)
    value = value * reduced(topLimit, 1);
  return value;
}

Rational Rational::gcd(const Rational &left, const Rational &right) {
  if (areSmall(left, right))
    return small(gcdOf(magnitude(left.top), magnitude(right.top)), 1);
  return Rational(llvm::gcd(abs(left.numerator()), abs(right.numerator())));
}

std::optional<int64_t> Rational::toInt64() const {
  if (large || bottom != 1 || top != static_cast<int64_t>(top))
    return std::nullopt;
  return static_cast<int64_t>(top);
}

Rational Rational::floor() const {
  if (large)
    return Rational(floorDiv(large->top, large->bottom));
  return bottom == 1 ? *this : small(top / bottom - (top < 0 ? 1 : 0), 1);
}

std::string Rational::str() const {
  std::string text;
  llvm::raw_string_ostream stream(text);
  stream << numerator();
  if (!isInteger())
    stream << '/' << denominator();
  return text;
}

Rational operator+(const Rational &left, const Rational &right) {
  if (Rational::areSmall(left, right))
    return Rational::reduced(left.top * right.bottom + right.top * left.bottom,
                             Wide{left.bottom} * right.bottom);
  return {left.numerator() * right.denominator() + right.numerator() * left.denominator(),
          left.denominator() * right.denominator()};
}

Rational operator*(const Rational &left, const Rational &right) {
  if (Rational::areSmall(left, right) &&
      std::min(magnitude(left.top), magnitude(right.top)) <= 2 * bottomLimit)
    return Rational::reduced(left.top * right.top, Wide{left.bottom} * right.bottom);
  return {left.numerator() * right.numerator(), left.denominator() * right.denominator()};
}

Rational operator/(const Rational &left, const Rational &right) {
  assert(!right.isZero());
  if (Rational::areSmall(left, right))
    return Rational::reduced(left.top * right.bottom, right.top * left.bottom);
  return {left.numerator() * right.denominator(), left.denominator() * right.numerator()};
}

std::strong_ordering Rational::compareApart(const Rational &left, const Rational &right) {
  if (areSmall(left, right))
    return left.top * right.bottom <=> right.top * left.bottom;
  const Integer difference =
      left.numerator() * right.denominator() - right.numerator() * left.denominator();
  if (difference == 0)
    return std::strong_ordering::equal;
  return difference < 0 ? std::strong_ordering::less : std::strong_ordering::greater;
}

} // namespace geist::prover
