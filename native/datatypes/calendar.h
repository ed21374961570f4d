#pragma once

#include "datatypes/atom.h"

// Dates, times and durations. A number in one may have up to 24 digits before the point, and any number after it.
namespace luxml::datatypes {

template <typename Number>
Number floorDivided(Number number, int64_t divisor) {
  return (number - (number < 0 ? divisor - 1 : 0)) / divisor;
}

int daysIn(Wide year, int month);

// `atom.kind` says which fields there are.
bool readDate(std::string_view text, Atom& atom);
bool readDuration(std::string_view text, Atom& atom);

// In seconds since the year 0.
Wide instantOf(const Atom& date);

Order compareDates(const Atom& a, const Atom& b);
Order compareDurations(const Atom& a, const Atom& b);

// These two move `text` past what they read.
inline bool accept(std::string_view& text, char byte) {
  if (text.empty() || text[0] != byte) return false;
  text.remove_prefix(1);
  return true;
}

inline std::string_view takeDigits(std::string_view& text) {
  size_t size = 0;
  while (size < text.size() && isDigit(text[size])) size++;
  const std::string_view digits = text.substr(0, size);
  text.remove_prefix(size);
  return digits;
}

inline std::string_view withoutTrailingZeros(std::string_view digits) {
  return digits.substr(0, digits.find_last_not_of('0') + 1);
}

}  // namespace luxml::datatypes
