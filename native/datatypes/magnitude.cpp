#include "datatypes/magnitude.h"

#include <algorithm>

namespace luxml::datatypes {
namespace {

constexpr size_t kLimbDigits = 9;
constexpr uint32_t kBase = 1'000'000'000;

uint32_t limbPower(size_t exponent) {
  uint32_t power = 1;
  while (exponent-- > 0) power *= 10;
  return power;
}

}  // namespace

Magnitude::Magnitude(uint64_t number) {
  for (; number > 0; number /= kBase) limbs_.push_back(static_cast<uint32_t>(number % kBase));
}

Magnitude::Magnitude(std::string_view digits) {
  while (!digits.empty()) {
    const size_t size = std::min(digits.size(), kLimbDigits);
    uint32_t limb = 0;
    for (const char digit : digits.substr(digits.size() - size)) limb = limb * 10 + (digit - '0');
    limbs_.push_back(limb);
    digits.remove_suffix(size);
  }
  trim();
}

void Magnitude::trim() {
  while (!limbs_.empty() && limbs_.back() == 0) limbs_.pop_back();
}

size_t Magnitude::digitCount() const {
  if (isZero()) return 0;
  size_t count = (limbs_.size() - 1) * kLimbDigits;
  for (uint32_t top = limbs_.back(); top > 0; top /= 10) count++;
  return count;
}

size_t Magnitude::trailingZeros() const {
  if (isZero()) return 0;
  size_t at = 0;
  while (limbs_[at] == 0) at++;
  size_t count = at * kLimbDigits;
  for (uint32_t limb = limbs_[at]; limb % 10 == 0; limb /= 10) count++;
  return count;
}

bool Magnitude::toInt64(int64_t& out) const {
  if (limbs_.size() > 3 || (limbs_.size() == 3 && limbs_[2] > 9)) return false;
  uint64_t number = 0;
  for (size_t at = limbs_.size(); at-- > 0;) number = number * kBase + limbs_[at];
  out = static_cast<int64_t>(number);
  return number <= INT64_MAX;
}

std::string Magnitude::toString() const {
  std::string text(std::max<size_t>(digitCount(), 1), '0');
  for (size_t at = 0; at < limbs_.size(); at++) {
    size_t place = text.size() - at * kLimbDigits;
    for (uint32_t limb = limbs_[at]; limb > 0; limb /= 10) text[--place] = static_cast<char>('0' + limb % 10);
  }
  return text;
}

int Magnitude::compare(const Magnitude& other) const {
  if (limbs_.size() != other.limbs_.size()) return limbs_.size() < other.limbs_.size() ? -1 : 1;
  for (size_t at = limbs_.size(); at-- > 0;) {
    if (limbs_[at] != other.limbs_[at]) return limbs_[at] < other.limbs_[at] ? -1 : 1;
  }
  return 0;
}

void Magnitude::add(const Magnitude& other) {
  limbs_.resize(std::max(limbs_.size(), other.limbs_.size()) + 1);
  uint32_t carry = 0;
  for (size_t at = 0; at < limbs_.size(); at++) {
    const uint32_t sum = limbs_[at] + carry + (at < other.limbs_.size() ? other.limbs_[at] : 0);
    carry = sum / kBase;
    limbs_[at] = sum % kBase;
  }
  trim();
}

void Magnitude::subtract(const Magnitude& other) {
  uint32_t borrow = 0;
  for (size_t at = 0; at < limbs_.size(); at++) {
    const uint32_t taken = borrow + (at < other.limbs_.size() ? other.limbs_[at] : 0);
    borrow = limbs_[at] < taken ? 1 : 0;
    limbs_[at] += borrow * kBase - taken;
  }
  trim();
}

void Magnitude::multiply(uint32_t factor) {
  uint64_t carry = 0;
  for (uint32_t& limb : limbs_) {
    carry += uint64_t{limb} * factor;
    limb = static_cast<uint32_t>(carry % kBase);
    carry /= kBase;
  }
  for (; carry > 0; carry /= kBase) limbs_.push_back(static_cast<uint32_t>(carry % kBase));
  trim();
}

uint32_t Magnitude::divideBy(uint32_t divisor) {
  uint64_t rest = 0;
  for (size_t at = limbs_.size(); at-- > 0;) {
    rest = rest * kBase + limbs_[at];
    limbs_[at] = static_cast<uint32_t>(rest / divisor);
    rest %= divisor;
  }
  trim();
  return static_cast<uint32_t>(rest);
}

void Magnitude::appendZeros(size_t count) {
  if (isZero()) return;
  multiply(limbPower(count % kLimbDigits));
  limbs_.insert(limbs_.begin(), count / kLimbDigits, 0);
}

void Magnitude::dropDigits(size_t count) {
  limbs_.erase(limbs_.begin(), limbs_.begin() + static_cast<ptrdiff_t>(std::min(count / kLimbDigits, limbs_.size())));
  divideBy(limbPower(count % kLimbDigits));
}

Magnitude Magnitude::times(const Magnitude& other) const {
  Magnitude product;
  product.limbs_.resize(limbs_.size() + other.limbs_.size());
  for (size_t i = 0; i < limbs_.size(); i++) {
    uint64_t carry = 0;
    for (size_t j = 0; j < other.limbs_.size(); j++) {
      carry += uint64_t{limbs_[i]} * other.limbs_[j] + product.limbs_[i + j];
      product.limbs_[i + j] = static_cast<uint32_t>(carry % kBase);
      carry /= kBase;
    }
    product.limbs_[i + other.limbs_.size()] = static_cast<uint32_t>(carry);
  }
  product.trim();
  return product;
}

// Long division. Once the divisor's top limb is at least half the base, each guess is at most two too high.
Magnitude Magnitude::divide(Magnitude divisor) {
  const uint32_t factor = kBase / (divisor.limbs_.back() + 1);
  divisor.multiply(factor);
  multiply(factor);
  const size_t size = divisor.limbs_.size();
  Magnitude quotient = std::move(*this);
  Magnitude rest;
  Magnitude taken;
  for (size_t at = quotient.limbs_.size(); at-- > 0;) {
    rest.limbs_.insert(rest.limbs_.begin(), quotient.limbs_[at]);
    rest.trim();
    const auto limbAt = [&](size_t index) -> uint64_t { return index < rest.limbs_.size() ? rest.limbs_[index] : 0; };
    const uint64_t top = limbAt(size) * kBase + limbAt(size - 1);
    auto guess = static_cast<uint32_t>(std::min<uint64_t>(top / divisor.limbs_.back(), kBase - 1));
    taken = divisor;
    for (taken.multiply(guess); taken.compare(rest) > 0; guess--) taken.subtract(divisor);
    rest.subtract(taken);
    quotient.limbs_[at] = guess;
  }
  rest.divideBy(factor);
  *this = std::move(rest);
  quotient.trim();
  return quotient;
}

}  // namespace luxml::datatypes
