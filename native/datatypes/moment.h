#pragma once

#include "datatypes/atom.h"

// Dates, times and durations that can be reckoned with, to the nanosecond. As in XML Schema 1.0, there is no year 0.
namespace luxml::datatypes {

constexpr int64_t kNanosPerSecond = 1'000'000'000;
constexpr int64_t kSecondsPerDay = 86400;
constexpr int16_t kNoZone = INT16_MIN;

// The two parts have the same sign.
struct Duration {
  // Nothing if it is too long to hold.
  static std::optional<Duration> of(Wide months, Wide nanos);
  static std::optional<Duration> of(const Atom& duration);

  // In the canonical form. `zero` is what a duration of nothing is written as.
  std::string toString(std::string_view zero) const;

  int64_t months = 0;
  Wide nanos = 0;
};

struct CalendarFields {
  int64_t year = 1970;
  int month = 1;
  int day = 1;
  int hour = 0;
  int minute = 0;
  int second = 0;
};

// A reading of a clock and a calendar. What its type lacks is as on the first of January 1972.
struct Moment {
  // These give nothing if the year has more than eleven digits.
  static std::optional<Moment> of(const CalendarFields& fields, int32_t nanos, int16_t zone);
  static std::optional<Moment> of(const Atom& date);
  std::optional<Moment> plus(const Duration& duration) const;

  CalendarFields fields() const;
  // Since 1970.
  int64_t days() const;
  // In nanoseconds since 1970 in UTC.
  Wide instant(int implicitZone) const {
    return Wide{seconds - int64_t{zone == kNoZone ? implicitZone : zone} * 60} * kNanosPerSecond + nanos;
  }
  // Without the fields that `kind` lacks.
  Moment restrictedTo(Primitive kind) const;
  // In the canonical form.
  std::string toString(Primitive kind) const;

  int64_t seconds = 0;  // since 1970, by its own clock
  int32_t nanos = 0;
  int16_t zone = kNoZone;  // in minutes east of UTC
};

// Since 1970.
int64_t daysUntil(int64_t year, int month, int day);
// Those of a fraction of a second, of which nine count.
int32_t nanosOf(std::string_view digits);
// With leading zeros.
std::string padded(int64_t number, size_t leastDigits);

}  // namespace luxml::datatypes
