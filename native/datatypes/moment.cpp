#include "datatypes/moment.h"

#include <algorithm>
#include <cstdlib>

#include "datatypes/calendar.h"

namespace luxml::datatypes {
namespace {

constexpr int64_t kLastYear = 99'999'999'999;
constexpr int64_t kDaysInEra = 146097;  // of 400 years
constexpr int64_t kDaysInYearZero = 366;
constexpr int64_t kMarchOfYearZero = -719468;
constexpr int64_t kStartOfYearOne = kMarchOfYearZero + 306;

struct Parts {
  explicit Parts(Primitive kind)
      : year(kind == Primitive::DateTime || kind == Primitive::Date || kind == Primitive::YearMonth ||
             kind == Primitive::Year),
        month(kind != Primitive::Time && kind != Primitive::Year && kind != Primitive::Day),
        day(kind == Primitive::DateTime || kind == Primitive::Date || kind == Primitive::MonthDay ||
            kind == Primitive::Day),
        time(kind == Primitive::DateTime || kind == Primitive::Time) {}

  bool year, month, day, time;
};

std::string fractionText(int64_t nanos) {
  return nanos == 0 ? "" : '.' + std::string(withoutTrailingZeros(padded(nanos, 9)));
}

std::optional<Moment> momentAt(Wide nanos, int16_t zone) {
  const Wide seconds = floorDivided(nanos, kNanosPerSecond);
  const Wide days = floorDivided(seconds, kSecondsPerDay);
  if (days < daysUntil(-kLastYear, 1, 1) || days > daysUntil(kLastYear, 12, 31)) return std::nullopt;
  return Moment{static_cast<int64_t>(seconds), static_cast<int32_t>(nanos - seconds * kNanosPerSecond), zone};
}

}  // namespace

std::string padded(int64_t number, size_t leastDigits) {
  std::string digits = std::to_string(number);
  return digits.insert(0, leastDigits - std::min(leastDigits, digits.size()), '0');
}

int32_t nanosOf(std::string_view digits) {
  int32_t nanos = 0;
  for (size_t at = 0; at < 9; at++) nanos = nanos * 10 + (at < digits.size() ? digits[at] - '0' : 0);
  return nanos;
}

// Counting years from March puts the leap day last.
int64_t daysUntil(int64_t year, int month, int day) {
  const int64_t from = year - (month <= 2 ? 1 : 0);
  const int64_t leapDays = floorDivided(from, 4) - floorDivided(from, 100) + floorDivided(from, 400);
  return kMarchOfYearZero + from * 365 + leapDays + (153 * ((month + 9) % 12) + 2) / 5 + day - 1 +
         (year < 0 ? kDaysInYearZero : 0);
}

std::optional<Duration> Duration::of(Wide months, Wide nanos) {
  const Wide most = INT64_MAX;
  if (months > most || months < -most || nanos > most * kNanosPerSecond || nanos < -most * kNanosPerSecond)
    return std::nullopt;
  return Duration{static_cast<int64_t>(months), nanos};
}

std::optional<Duration> Duration::of(const Atom& duration) {
  if (duration.seconds > INT64_MAX) return std::nullopt;
  const int sign = duration.isNegative ? -1 : 1;
  return of(sign * duration.months, sign * (duration.seconds * kNanosPerSecond + nanosOf(duration.fraction)));
}

std::string Duration::toString(std::string_view zero) const {
  if (months == 0 && nanos == 0) return std::string(zero);
  std::string text = months < 0 || nanos < 0 ? "-P" : "P";
  const auto add = [&](int64_t count, char unit) {
    if (count != 0) text += std::to_string(std::abs(count)) + unit;
  };
  const auto seconds = static_cast<int64_t>(nanos / kNanosPerSecond);
  const auto fraction = static_cast<int64_t>(nanos % kNanosPerSecond);
  add(months / 12, 'Y');
  add(months % 12, 'M');
  add(seconds / kSecondsPerDay, 'D');
  if (seconds % kSecondsPerDay != 0 || fraction != 0) text += 'T';
  add(seconds % kSecondsPerDay / 3600, 'H');
  add(seconds % 3600 / 60, 'M');
  if (seconds % 60 != 0 || fraction != 0)
    text += std::to_string(std::abs(seconds % 60)) + fractionText(std::abs(fraction)) + 'S';
  return text;
}

std::optional<Moment> Moment::of(const CalendarFields& fields, int32_t nanos, int16_t zone) {
  if (std::abs(fields.year) > kLastYear) return std::nullopt;
  const int time = (fields.hour * 60 + fields.minute) * 60 + fields.second;
  return Moment{daysUntil(fields.year, fields.month, fields.day) * kSecondsPerDay + time, nanos, zone};
}

std::optional<Moment> Moment::of(const Atom& date) {
  const Wide year = floorDivided(date.months, 12);
  if (year > kLastYear || year < -kLastYear) return std::nullopt;
  const int64_t start = daysUntil(static_cast<int64_t>(year), static_cast<int>(date.months - year * 12) + 1, 1);
  const Moment moment{start * kSecondsPerDay + static_cast<int64_t>(date.seconds) + date.zone, nanosOf(date.fraction),
                      date.hasZone ? static_cast<int16_t>(date.zone / 60) : kNoZone};
  return date.kind == Primitive::DateTime || date.kind == Primitive::Date ? moment : moment.restrictedTo(date.kind);
}

std::optional<Moment> Moment::plus(const Duration& duration) const {
  int64_t start = seconds;
  if (duration.months != 0) {
    CalendarFields moved = fields();
    const Wide months = Wide{moved.year + (moved.year < 0 ? 1 : 0)} * 12 + moved.month - 1 + duration.months;
    const Wide year = floorDivided(months, 12);
    moved.year = static_cast<int64_t>(year <= 0 ? year - 1 : year);
    moved.month = static_cast<int>(months - year * 12) + 1;
    moved.day = std::min(moved.day, daysIn(moved.year, moved.month));
    const std::optional<Moment> moment = of(moved, nanos, zone);
    if (!moment) return std::nullopt;
    start = moment->seconds;
  }
  return momentAt(Wide{start} * kNanosPerSecond + nanos + duration.nanos, zone);
}

int64_t Moment::days() const { return floorDivided(seconds, kSecondsPerDay); }

CalendarFields Moment::fields() const {
  const int64_t today = days();
  const int64_t count = today - kMarchOfYearZero - (today < kStartOfYearOne ? kDaysInYearZero : 0);
  const int64_t era = floorDivided(count, kDaysInEra);
  const auto dayOfEra = static_cast<int>(count - era * kDaysInEra);
  const int yearOfEra = (dayOfEra - dayOfEra / 1460 + dayOfEra / 36524 - dayOfEra / 146096) / 365;
  const int dayOfYear = dayOfEra - (365 * yearOfEra + yearOfEra / 4 - yearOfEra / 100);
  const int sinceMarch = (5 * dayOfYear + 2) / 153;
  const auto time = static_cast<int>(seconds - today * kSecondsPerDay);
  return {era * 400 + yearOfEra + sinceMarch / 10,
          (sinceMarch + 2) % 12 + 1,
          dayOfYear - (153 * sinceMarch + 2) / 5 + 1,
          time / 3600,
          time / 60 % 60,
          time % 60};
}

Moment Moment::restrictedTo(Primitive kind) const {
  const Parts has(kind);
  const CalendarFields all = fields();
  const int64_t day = daysUntil(has.year ? all.year : 1972, has.month ? all.month : 1, has.day ? all.day : 1);
  return {day * kSecondsPerDay + (has.time ? seconds - days() * kSecondsPerDay : 0), has.time ? nanos : 0, zone};
}

std::string Moment::toString(Primitive kind) const {
  const Parts has(kind);
  const CalendarFields all = fields();
  std::string text;
  if (has.year) text += (all.year < 0 ? "-" : "") + padded(std::abs(all.year), 4);
  if (!has.year && !has.time) text += has.month ? "-" : "--";
  if (has.month) text += '-' + padded(all.month, 2);
  if (has.day) text += '-' + padded(all.day, 2);
  if (has.day && has.time) text += 'T';
  if (has.time)
    text += padded(all.hour, 2) + ':' + padded(all.minute, 2) + ':' + padded(all.second, 2) + fractionText(nanos);
  if (zone == kNoZone) return text;
  if (zone == 0) return text + 'Z';
  return text + (zone < 0 ? '-' : '+') + padded(std::abs(zone) / 60, 2) + ':' + padded(std::abs(zone) % 60, 2);
}

}  // namespace luxml::datatypes
