#include "datatypes/calendar.h"

#include <array>
#include <utility>

namespace luxml::datatypes {
namespace {

constexpr size_t kMostDigits = 24;
constexpr int kMinute = 60;
constexpr int kHour = 60 * kMinute;
constexpr int kDay = 24 * kHour;
constexpr int kWidestZone = 14 * kHour;
// What a kind lacks is taken from a month of 31 days in a leap year.
constexpr int kSomeYear = 1972;
constexpr int kSomeMonth = 12;

bool readNumber(std::string_view digits, Wide& number) {
  while (digits.size() > 1 && digits[0] == '0') digits.remove_prefix(1);
  if (digits.empty() || digits.size() > kMostDigits) return false;
  number = 0;
  for (const char digit : digits) number = number * 10 + (digit - '0');
  return true;
}

bool readTwoDigits(std::string_view& text, int least, int most, int& number) {
  if (text.size() < 2 || !isDigit(text[0]) || !isDigit(text[1])) return false;
  number = (text[0] - '0') * 10 + (text[1] - '0');
  text.remove_prefix(2);
  return number >= least && number <= most;
}

// Counting years from March puts the leap day last.
Wide startOfMonth(Wide months) {
  const Wide year = floorDivided(months - 2, 12);
  const auto month = static_cast<int>(months - 2 - year * 12);
  return (year * 365 + floorDivided(year, 4) - floorDivided(year, 100) + floorDivided(year, 400) +
          (153 * month + 2) / 5) *
         kDay;
}

// '-'? [0-9]{4,}, which has no leading zero if it is longer, and is never 0000.
bool readYear(std::string_view& text, Wide& year) {
  const bool isNegative = accept(text, '-');
  const std::string_view digits = takeDigits(text);
  if (digits.size() < 4 || (digits.size() > 4 && digits[0] == '0') || !readNumber(digits, year)) return false;
  if (isNegative) year = -year;
  return year != 0;
}

bool readFraction(std::string_view& text, Atom& atom) {
  if (!accept(text, '.')) return true;
  const std::string_view digits = takeDigits(text);
  atom.fraction = withoutTrailingZeros(digits);
  return !digits.empty();
}

// hh ':' mm ':' ss ('.' s+)?, up to 24:00:00.
bool readTime(std::string_view& text, Atom& atom, int& seconds) {
  int hour = 0;
  int minute = 0;
  if (!readTwoDigits(text, 0, 24, hour) || !accept(text, ':') || !readTwoDigits(text, 0, 59, minute) ||
      !accept(text, ':') || !readTwoDigits(text, 0, 59, seconds) || !readFraction(text, atom)) {
    return false;
  }
  seconds += hour * kHour + minute * kMinute;
  return seconds < kDay || (seconds == kDay && atom.fraction.empty());
}

// ('Z' | [+-] hh ':' mm)?, up to 14:00, and then the end.
bool readZone(std::string_view text, int& offset) {
  if (text.empty() || text == "Z") return true;
  const bool isBehind = accept(text, '-');
  int hour = 0;
  if ((!isBehind && !accept(text, '+')) || !readTwoDigits(text, 0, 14, hour) || !accept(text, ':') ||
      !readTwoDigits(text, 0, hour == 14 ? 0 : 59, offset)) {
    return false;
  }
  offset = (hour * kHour + offset * kMinute) * (isBehind ? -1 : 1);
  return text.empty();
}

Order orderOf(Wide a, std::string_view aFraction, Wide b, std::string_view bFraction) {
  const std::pair first(a, aFraction);
  const std::pair second(b, bFraction);
  return first < second ? Order::Less : second < first ? Order::Greater : Order::Same;
}

}  // namespace

int daysIn(Wide year, int month) {
  if (month != 2) return 30 + (month + month / 8) % 2;
  return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
}

bool readDate(std::string_view text, Atom& atom) {
  using P = Primitive;
  const P kind = atom.kind;
  const bool hasYear = kind == P::DateTime || kind == P::Date || kind == P::YearMonth || kind == P::Year;
  const bool hasMonth = kind != P::Time && kind != P::Year && kind != P::Day;
  const bool hasDay = kind == P::DateTime || kind == P::Date || kind == P::MonthDay || kind == P::Day;
  Wide year = kSomeYear;
  int month = kSomeMonth;
  int day = 1;
  int seconds = 0;
  int zone = 0;
  atom.fraction = {};
  if (hasYear ? !readYear(text, year) : kind != P::Time && !accept(text, '-')) return false;
  if ((hasMonth || hasDay) && !accept(text, '-')) return false;
  if (hasMonth && !readTwoDigits(text, 1, 12, month)) return false;
  if (hasDay && !(accept(text, '-') && readTwoDigits(text, 1, 31, day))) return false;
  if (day > 28 && day > daysIn(year, month)) return false;
  if (kind == P::DateTime && !accept(text, 'T')) return false;
  if ((kind == P::DateTime || kind == P::Time) && !readTime(text, atom, seconds)) return false;
  if (!readZone(text, zone)) return false;
  atom.hasZone = !text.empty();
  atom.zone = zone;
  atom.months = year * 12 + month - 1;
  atom.seconds = (day - 1) * kDay + (kind == P::Time ? seconds % kDay : seconds) - zone;
  return true;
}

// '-'? 'P' (n 'Y')? (n 'M')? (n 'D')? ('T' (n 'H')? (n 'M')? (n ('.' n)? 'S')?)?, with something after P and after T.
// The seconds may also start at the point, as in PT.5S, which other validators accept.
bool readDuration(std::string_view text, Atom& atom) {
  const bool hasMinus = accept(text, '-');
  if (!accept(text, 'P') || text.empty() || text.back() == 'T') return false;
  atom.months = atom.seconds = 0;
  atom.fraction = {};
  const auto readField = [&](char unit, int size, Wide& total) {
    std::string_view rest = text;
    Wide number = 0;
    const bool startsAtPoint = unit == 'S' && !rest.empty() && rest[0] == '.';
    if (!startsAtPoint && !readNumber(takeDigits(rest), number)) return;
    if ((unit == 'S' && !readFraction(rest, atom)) || !accept(rest, unit)) return;
    total += number * size;
    text = rest;
  };
  readField('Y', 12, atom.months);
  readField('M', 1, atom.months);
  readField('D', kDay, atom.seconds);
  if (accept(text, 'T')) {
    readField('H', kHour, atom.seconds);
    readField('M', kMinute, atom.seconds);
    readField('S', 1, atom.seconds);
  }
  atom.isNegative = hasMinus && (atom.months != 0 || atom.seconds != 0 || !atom.fraction.empty());
  return text.empty();
}

Wide instantOf(const Atom& date) { return startOfMonth(date.months) + date.seconds; }

// A date without a zone may be in any.
Order compareDates(const Atom& a, const Atom& b) {
  const Wide doubt = a.hasZone == b.hasZone ? 0 : kWidestZone;
  const Order early = orderOf(instantOf(a) - doubt, a.fraction, instantOf(b), b.fraction);
  return early == orderOf(instantOf(a) + doubt, a.fraction, instantOf(b), b.fraction) ? early : Order::Unrelated;
}

// Months differ in length, so the order has to hold from each of the recommendation's four dates.
Order compareDurations(const Atom& a, const Atom& b) {
  if (a.isNegative != b.isNegative) return a.isNegative ? Order::Less : Order::Greater;
  const auto orderFrom = [&](int start) {
    const auto sizeOf = [&](const Atom& atom) {
      return atom.seconds + (atom.isNegative ? -startOfMonth(start - atom.months) : startOfMonth(start + atom.months));
    };
    return a.isNegative ? orderOf(sizeOf(b), b.fraction, sizeOf(a), a.fraction)
                        : orderOf(sizeOf(a), a.fraction, sizeOf(b), b.fraction);
  };
  const Order order = orderFrom(1696 * 12 + 8);
  for (const int start : std::array{1697 * 12 + 1, 1903 * 12 + 2, 1903 * 12 + 6}) {
    if (orderFrom(start) != order) return Order::Unrelated;
  }
  return order;
}

}  // namespace luxml::datatypes
