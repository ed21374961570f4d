#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "datatypes/numbers.h"

// A value of one of XML Schema's primitive types.
namespace luxml::datatypes {

enum class Primitive : uint8_t {
  Any,
  String,
  Boolean,
  Decimal,
  Float,
  Double,
  Duration,
  DateTime,
  Time,
  Date,
  YearMonth,
  Year,
  MonthDay,
  Day,
  Month,
  Hex,
  Base64,
  Uri,
  QName,
  Notation,
};

inline bool isCalendar(Primitive kind) { return kind >= Primitive::DateTime && kind <= Primitive::Month; }
inline bool isOrdered(Primitive kind) { return kind >= Primitive::Decimal && kind <= Primitive::Month; }

__extension__ using Wide = __int128;

// Only the fields of its kind are set. The views point into the text that it was read from.
struct Atom {
  Primitive kind = Primitive::Any;
  std::string_view text;
  bool isNegative = false;    // a decimal or a duration, but not zero
  std::string_view whole;     // a decimal's digits, without leading zeros
  std::string_view fraction;  // those after the point, without trailing zeros; of the seconds too
  Wide months = 0;            // of a duration; of a date, since the year 0
  Wide seconds = 0;           // of a duration; of a date, since the start of its month, in UTC if it has a zone
  bool hasZone = false;
  int zone = 0;          // in seconds east of UTC
  std::string_view uri;  // of a QName, which its reader fills in
};

enum class Order { Less, Same, Greater, Unrelated };

}  // namespace luxml::datatypes
