#pragma once

#include "llvm/ADT/DynamicAPInt.h"
#include "llvm/ADT/IntrusiveRefCntPtr.h"
#include "llvm/ADT/StringRef.h"

#include <compare>
#include <optional>
#include <string>

namespace geist::prover {

using Integer = llvm::DynamicAPInt;

/// An exact fraction in lowest terms. Nearly all are integers within the limits of C's types, and
/// those need no allocation. A copy must stay on its thread.
class Rational {
public:
  Rational() = default;
  Rational(int64_t value) : top(value) {} // NOLINT(google-explicit-constructor)
  explicit Rational(const Integer &value) : Rational(value, Integer(1)) {}
  /// The denominator is not 0.
  Rational(const Integer &numerator, const Integer &denominator);

  /// Reads `12`, `-12` or `1/3`.
  static std::optional<Rational> parse(llvm::StringRef text);
  static Rational powerOfTwo(unsigned exponent);
  /// Of two integers. Never negative.
  static Rational gcd(const Rational &left, const Rational &right);

  [[nodiscard]] Integer numerator() const;
  [[nodiscard]] Integer denominator() const;
  [[nodiscard]] bool isInteger() const { return large ? large->bottom == 1 : bottom == 1; }
  [[nodiscard]] bool isZero() const { return top == 0 && !large; }
  [[nodiscard]] std::optional<int64_t> toInt64() const;
  [[nodiscard]] Rational floor() const;
  [[nodiscard]] Rational ceil() const { return -(-*this).floor(); }
  [[nodiscard]] std::string str() const;
  [[nodiscard]] uint64_t hash() const {
    return static_cast<uint64_t>(top ^ top >> 64) * 31 + bottom;
  }

  Rational operator-() const {
    return large ? Rational(-large->top, large->bottom) : small(-top, bottom);
  }
  friend Rational operator+(const Rational &left, const Rational &right);
  friend Rational operator-(const Rational &left, const Rational &right) { return left + -right; }
  friend Rational operator*(const Rational &left, const Rational &right);
  friend Rational operator/(const Rational &left, const Rational &right);
  friend bool operator==(const Rational &left, const Rational &right) {
    return left.large || right.large ? (left <=> right) == 0
                                     : left.top == right.top && left.bottom == right.bottom;
  }
  friend std::strong_ordering operator<=>(const Rational &left, const Rational &right) {
    return left.bottom == right.bottom && !left.large && !right.large ? left.top <=> right.top
                                                                      : compareApart(left, right);
  }

private:
  using Wide = __int128;
  struct Large : llvm::RefCountedBase<Large> {
    Integer top;
    Integer bottom;
  };

  static Rational small(Wide top, int64_t bottom) {
    Rational result;
    result.top = top;
    result.bottom = bottom;
    return result;
  }
  static Rational reduced(Wide numerator, Wide denominator);
  static std::strong_ordering compareApart(const Rational &left, const Rational &right);
  /// Then a numerator times a denominator, and a sum of two such, fits in a Wide.
  static bool areSmall(const Rational &left, const Rational &right);

  /// Below 2^94 and 2^31. Any other value is `large`, and then `top` holds its hash.
  Wide top = 0;
  int64_t bottom = 1;
  llvm::IntrusiveRefCntPtr<const Large> large;
};

} // namespace geist::prover
