#include "xpath3/model/keys.h"

#include <cmath>

#include "base/platform.h"

namespace luxml::xpath3 {
namespace {

uint64_t seed() {
  static const uint64_t number = platform::randomNumber();
  return number;
}

uint64_t mixed(uint64_t hash, uint64_t word) {
  constexpr uint64_t kOdd = 0x9E3779B97F4A7C15;
  hash = (hash ^ word) * kOdd;
  hash = (hash ^ hash >> 32) * (seed() | 1);
  return hash ^ hash >> 29;
}

uint64_t hashOfWide(Wide number, int64_t more) {
  return mixed(mixed(mixed(seed(), static_cast<uint64_t>(number)), static_cast<uint64_t>(number >> 64)), more);
}

bool isFinite(const Item& number) { return number.is(kDecimals) || std::isfinite(number.number()); }
Decimal exactValue(const Item& number) {
  return number.is(kDecimals) ? number.decimal() : Decimal::exactly(number.number());
}

bool isSameNumber(const Item& a, const Item& b) {
  if (a.isSmallInteger() && b.isSmallInteger()) return a.integer() == b.integer();
  if (!a.is(kDecimals) && !b.is(kDecimals))
    return a.number() == b.number() || (std::isnan(a.number()) && std::isnan(b.number()));
  return isFinite(a) && isFinite(b) && exactValue(a).compare(exactValue(b)) == 0;
}

}  // namespace

bool isSameKey(const Item& a, const Item& b) {
  if (a.is(kTexts)) return b.is(kTexts) && a.text() == b.text();
  if (a.is(kNumbers)) return b.is(kNumbers) && isSameNumber(a, b);
  if (primitiveOf(a.type()) != primitiveOf(b.type())) return false;
  if (a.is(kMoments))
    return (a.moment().zone == kNoZone) == (b.moment().zone == kNoZone) &&
           a.moment().instant(0) == b.moment().instant(0);
  if (a.is(kDurations)) return a.duration().months == b.duration().months && a.duration().nanos == b.duration().nanos;
  if (a.is(kBinaries)) return a.text() == b.text();
  return a.type() == Type::Boolean ? a.boolean() == b.boolean() : a.name() == b.name();
}

uint64_t hashOfText(std::string_view text) {
  uint64_t hash = seed() + text.size();
  while (!text.empty()) {
    uint64_t word = 0;
    const size_t size = std::min(text.size(), sizeof word);
    std::memcpy(&word, text.data(), size);
    hash = mixed(hash, word);
    text.remove_prefix(size);
  }
  return hash;
}

uint64_t hashOfKey(const Item& key) {
  if (key.is(kTexts | kBinaries)) return hashOfText(key.text());
  if (key.is(kNumbers)) {
    if (!isFinite(key)) return 0;
    const Decimal value = exactValue(key);
    return value.isSmall() ? mixed(seed() + value.scale(), value.coefficient()) : hashOfText(value.toString());
  }
  if (key.is(kMoments)) return hashOfWide(key.moment().instant(0), 0);
  if (key.is(kDurations)) return hashOfWide(key.duration().nanos, key.duration().months);
  if (key.type() == Type::Boolean) return key.boolean() ? 1 : 2;
  return mixed(hashOfText(key.name().uri), hashOfText(key.name().local));
}

}  // namespace luxml::xpath3
