#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace luxml::datatypes {

// A natural number of any size, in limbs of nine decimal digits. The lowest comes first, and the highest is not zero.
class Magnitude {
 public:
  Magnitude() = default;
  explicit Magnitude(uint64_t number);
  explicit Magnitude(std::string_view digits);

  bool isZero() const { return limbs_.empty(); }
  bool isOdd() const { return !isZero() && limbs_[0] % 2 == 1; }
  size_t digitCount() const;
  size_t trailingZeros() const;
  // False if it is above INT64_MAX.
  bool toInt64(int64_t& out) const;
  std::string toString() const;
  int compare(const Magnitude& other) const;

  void add(const Magnitude& other);
  // `other` is not the greater.
  void subtract(const Magnitude& other);
  void multiply(uint32_t factor);
  // These two multiply and divide by a power of ten.
  void appendZeros(size_t count);
  void dropDigits(size_t count);
  Magnitude times(const Magnitude& other) const;
  // Gives the quotient, and becomes the remainder.
  Magnitude divide(Magnitude divisor);

 private:
  // Gives the remainder.
  uint32_t divideBy(uint32_t divisor);
  void trim();

  std::vector<uint32_t> limbs_;
};

}  // namespace luxml::datatypes
