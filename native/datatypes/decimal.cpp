#include "datatypes/decimal.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "datatypes/calendar.h"

namespace luxml::datatypes {
namespace {

constexpr int kSmallDigits = 18;
constexpr auto kPowersOfTen = [] {
  std::array<int64_t, kSmallDigits + 1> powers{1};
  for (size_t i = 1; i < powers.size(); i++) powers[i] = powers[i - 1] * 10;
  return powers;
}();

// For a quotient with a remainder. `half` compares that with half the divisor.
bool roundsAway(Rounding rounding, bool isNegative, int half, bool isOdd) {
  switch (rounding) {
    case Rounding::TowardsZero: return false;
    case Rounding::Floor: return isNegative;
    case Rounding::Ceiling: return !isNegative;
    case Rounding::HalfCeiling: return half > 0 || (half == 0 && !isNegative);
    case Rounding::HalfEven: return half > 0 || (half == 0 && isOdd);
    default: return half > 0;
  }
}

// `dividend` times ten to the power of `shift`, over `divisor`.
Magnitude roundedQuotient(Magnitude dividend, Magnitude divisor, int64_t shift, bool isNegative, Rounding rounding) {
  (shift < 0 ? divisor : dividend).appendZeros(static_cast<size_t>(std::abs(shift)));
  Magnitude quotient = dividend.divide(divisor);
  if (dividend.isZero()) return quotient;
  dividend.multiply(2);
  if (roundsAway(rounding, isNegative, dividend.compare(divisor), quotient.isOdd())) quotient.add(Magnitude(1));
  return quotient;
}

}  // namespace

Decimal::Decimal(int64_t coefficient, int scale) : small_(coefficient), scale_(scale) {
  for (; scale_ > 0 && small_ % 10 == 0; scale_--) small_ /= 10;
  if (small_ != INT64_MIN) return;
  large_ = Magnitude(uint64_t{1} << 63);
  small_ = -1;
}

Decimal::Decimal(bool isNegative, Magnitude magnitude, int64_t scale) : small_(0), scale_(0) {
  if (scale > kMostDigits) {
    magnitude = roundedQuotient(magnitude, Magnitude(1), kMostDigits - scale, isNegative, Rounding::HalfEven);
    scale = kMostDigits;
  }
  if (magnitude.isZero()) return;
  if (static_cast<int64_t>(magnitude.digitCount()) - scale > kMostDigits) throw Overflow{};
  const int64_t dropped = std::min(scale, static_cast<int64_t>(magnitude.trailingZeros()));
  if (dropped < 0) magnitude.appendZeros(static_cast<size_t>(-dropped));
  if (dropped > 0) magnitude.dropDigits(static_cast<size_t>(dropped));
  scale_ = static_cast<int>(scale - dropped);
  if (!magnitude.toInt64(small_)) {
    large_ = std::move(magnitude);
    small_ = 1;
  }
  if (isNegative) small_ = -small_;
}

std::optional<Decimal> Decimal::parse(std::string_view text) {
  const bool isNegative = accept(text, '-');
  if (!isNegative) accept(text, '+');
  const std::string_view whole = takeDigits(text);
  std::string_view fraction = accept(text, '.') ? takeDigits(text) : "";
  if (!text.empty() || whole.size() + fraction.size() == 0) return std::nullopt;
  if (whole.size() + fraction.size() > kSmallDigits) {
    fraction = fraction.substr(0, kMostDigits);
    return Decimal(isNegative, Magnitude(std::string(whole).append(fraction)), static_cast<int64_t>(fraction.size()));
  }
  int64_t coefficient = 0;
  for (const char digit : whole) coefficient = coefficient * 10 + (digit - '0');
  for (const char digit : fraction) coefficient = coefficient * 10 + (digit - '0');
  return Decimal(isNegative ? -coefficient : coefficient, static_cast<int>(fraction.size()));
}

// Halving a number is multiplying it by five and moving its point.
Decimal Decimal::exactly(double number) {
  if (std::abs(number) < 0x1p62 && number == std::trunc(number)) return static_cast<int64_t>(number);
  int exponent = 0;
  Magnitude magnitude(static_cast<uint64_t>(std::frexp(std::abs(number), &exponent) * 0x1p53));
  exponent -= 53;
  constexpr int kStep = 12;
  for (int left = std::abs(exponent); left > 0; left -= kStep) {
    const int count = std::min(left, kStep);
    magnitude.multiply(static_cast<uint32_t>(exponent > 0 ? 1 << count : kPowersOfTen[count] >> count));
  }
  return {number < 0, std::move(magnitude), std::max(-exponent, 0)};
}

Decimal Decimal::shortest(double number) {
  std::string scratch;
  return parse(formatNumber(number, scratch)).value_or(Decimal());
}

Decimal Decimal::shortestOfFloat(float number) {
  const Decimal whole = shortest(number);
  for (int64_t scale = -whole.exponent();; scale++) {
    Decimal candidate = whole.rounded(scale, Rounding::HalfEven);
    if (toFloat(candidate.toDouble()) == number) return candidate;
  }
}

std::string Decimal::toString() const {
  std::string text = isSmall() ? std::to_string(sign() * small_) : large_.toString();
  if (const auto scale = static_cast<size_t>(scale_); scale > 0) {
    if (text.size() <= scale) text.insert(0, scale + 1 - text.size(), '0');
    text.insert(text.size() - scale, 1, '.');
  }
  return small_ < 0 ? '-' + text : text;
}

double Decimal::toDouble() const {
  // Both numbers are exact then, so the one division rounds correctly.
  if (isSmall() && (scale_ == 0 || (scale_ <= kSmallDigits && std::abs(small_) <= int64_t{1} << 53)))
    return static_cast<double>(small_) / static_cast<double>(kPowersOfTen[scale_]);
  return parseNumber(toString());
}

bool Decimal::smallAt(int scale, int64_t& out) const {
  out = small_;
  if (!isSmall() || scale - scale_ > kSmallDigits) return false;
  return scale == scale_ || !__builtin_mul_overflow(small_, kPowersOfTen[scale - scale_], &out);
}

Magnitude Decimal::magnitudeAt(int scale) const {
  Magnitude scaled = magnitude();
  scaled.appendZeros(static_cast<size_t>(scale - scale_));
  return scaled;
}

int Decimal::compare(const Decimal& other) const {
  if (sign() != other.sign()) return sign() < other.sign() ? -1 : 1;
  const int scale = std::max(scale_, other.scale_);
  if (int64_t a = 0, b = 0; smallAt(scale, a) && other.smallAt(scale, b)) return a < b ? -1 : a > b ? 1 : 0;
  return sign() * magnitudeAt(scale).compare(other.magnitudeAt(scale));
}

Decimal Decimal::operator-() const {
  Decimal negated = *this;
  negated.small_ = -small_;
  return negated;
}

Decimal Decimal::operator+(const Decimal& other) const {
  const int scale = std::max(scale_, other.scale_);
  if (int64_t a = 0, b = 0; smallAt(scale, a) && other.smallAt(scale, b) && !__builtin_add_overflow(a, b, &a))
    return {a, scale};
  Magnitude a = magnitudeAt(scale);
  Magnitude b = other.magnitudeAt(scale);
  const bool isLess = a.compare(b) < 0;
  if (isLess) std::swap(a, b);
  if (sign() == other.sign()) {
    a.add(b);
  } else {
    a.subtract(b);
  }
  return {(isLess ? other : *this).sign() < 0, std::move(a), scale};
}

Decimal Decimal::operator*(const Decimal& other) const {
  const int scale = scale_ + other.scale_;
  if (int64_t product = 0;
      isSmall() && other.isSmall() && scale <= kMostDigits && !__builtin_mul_overflow(small_, other.small_, &product))
    return {product, scale};
  return {sign() != other.sign(), magnitude().times(other.magnitude()), scale};
}

Decimal Decimal::dividedBy(const Decimal& divisor, int64_t scale, Rounding rounding) const {
  scale = std::min(scale, kMostDigits);
  const bool isNegative = sign() != divisor.sign();
  const int64_t shift = scale - scale_ + divisor.scale_;
  return {isNegative, roundedQuotient(magnitude(), divisor.magnitude(), shift, isNegative, rounding), scale};
}

Decimal Decimal::rounded(int64_t scale, Rounding rounding) const {
  if (scale >= scale_) return *this;
  if (!isSmall() || scale < 0 || scale_ - scale > kSmallDigits)
    return dividedBy(1, std::max(scale, -kMostDigits - 1), rounding);
  const int64_t unit = kPowersOfTen[scale_ - scale];
  const int64_t quotient = small_ / unit;
  // The last digit is not zero, so something is left.
  const int64_t excess = 2 * std::abs(small_ % unit) - unit;
  const bool isAway = roundsAway(rounding, small_ < 0, excess < 0 ? -1 : excess > 0 ? 1 : 0, quotient % 2 != 0);
  return {quotient + (isAway ? sign() : 0), static_cast<int>(scale)};
}

}  // namespace luxml::datatypes
