#pragma once

#include "llvm/ADT/DynamicAPInt.h"
#include "llvm/ADT/StringRef.h"

#include <compare>
#include <optional>
#include <string>

namespace geist::prover {

using Integer = llvm::DynamicAPInt;

/// An exact fraction in lowest terms.
class Rational {
public:
  Rational() = default;
  Rational(int64_t value) : top(value) {} // NOLINT(google-explicit-constructor)
  // NOLINTNEXTLINE(performance-*): Integer cannot be moved in LLVM 19.
  explicit Rational(Integer value) : top(std::move(value)) {}
  /// The denominator is not 0.
  Rational(const Integer &numerator, const Integer &denominator);

  /// Reads `12`, `-12` or `1/3`.
  static std::optional<Rational> parse(llvm::StringRef text);
  static Rational powerOfTwo(unsigned exponent);

  [[nodiscard]] const Integer &numerator() const { return top; }
  [[nodiscard]] const Integer &denominator() const { return bottom; }
  [[nodiscard]] bool isInteger() const { return bottom == 1; }
  [[nodiscard]] bool isZero() const { return top == 0; }
  [[nodiscard]] std::optional<int64_t> toInt64() const;
  [[nodiscard]] Rational floor() const;
  [[nodiscard]] Rational ceil() const;
  [[nodiscard]] std::string str() const;

  Rational operator-() const;
  friend Rational operator+(const Rational &left, const Rational &right);
  friend Rational operator-(const Rational &left, const Rational &right);
  friend Rational operator*(const Rational &left, const Rational &right);
  friend Rational operator/(const Rational &left, const Rational &right);
  friend bool operator==(const Rational &left, const Rational &right);
  friend std::strong_ordering operator<=>(const Rational &left, const Rational &right);

private:
  Integer top{0};
  Integer bottom{1};
};

llvm::hash_code hashOf(const Rational &value);

} // namespace geist::prover
