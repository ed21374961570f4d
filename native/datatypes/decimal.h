#pragma once

#include <optional>

#include "datatypes/magnitude.h"

namespace luxml::datatypes {

enum class Rounding { TowardsZero, Floor, Ceiling, HalfCeiling, HalfEven, HalfTowardsZero };

// An exact decimal number: a coefficient, over ten to the power of its scale. No fraction ends in a zero, so each
// number has one form. A coefficient that fits 64 bits takes no memory and a short path.
class Decimal {
 public:
  // Before the point, and after it. More before it throws Overflow, and more after it are rounded.
  static constexpr int64_t kMostDigits = 10000;
  struct Overflow {};

  Decimal(int64_t coefficient = 0, int scale = 0);  // NOLINT(google-explicit-constructor)
  // `scale` may be negative.
  Decimal(bool isNegative, Magnitude magnitude, int64_t scale);

  // [+-]? ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+)
  static std::optional<Decimal> parse(std::string_view text);
  // These take a finite number: all of its digits, and the fewest that read back as it.
  static Decimal exactly(double number);
  static Decimal shortest(double number);
  static Decimal shortestOfFloat(float number);

  bool isSmall() const { return large_.isZero(); }
  // Only of a small one.
  int64_t coefficient() const { return small_; }
  int scale() const { return scale_; }
  int sign() const { return small_ < 0 ? -1 : small_ > 0 ? 1 : 0; }
  // The digits of the coefficient, without its sign.
  Magnitude magnitude() const { return isSmall() ? Magnitude(static_cast<uint64_t>(sign() * small_)) : large_; }
  // The power of ten of its first digit.
  int64_t exponent() const { return static_cast<int64_t>(magnitude().digitCount()) - 1 - scale_; }

  std::string toString() const;
  double toDouble() const;
  int compare(const Decimal& other) const;

  Decimal operator-() const;
  Decimal operator+(const Decimal& other) const;
  Decimal operator-(const Decimal& other) const { return *this + -other; }
  Decimal operator*(const Decimal& other) const;
  // To `scale` places. `divisor` is not zero.
  Decimal dividedBy(const Decimal& divisor, int64_t scale, Rounding rounding) const;
  // `scale` may be negative.
  Decimal rounded(int64_t scale, Rounding rounding) const;
  Decimal timesPowerOfTen(int64_t exponent) const { return {small_ < 0, magnitude(), scale_ - exponent}; }

 private:
  Magnitude magnitudeAt(int scale) const;
  bool smallAt(int scale, int64_t& out) const;

  int64_t small_;  // never INT64_MIN; of a large number, 1 or -1
  int scale_;
  Magnitude large_;
};

}  // namespace luxml::datatypes
