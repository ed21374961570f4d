#include "xpath3/format/ietf_date.h"

#include "datatypes/calendar.h"
#include "xpath3/format/english.h"
#include "xpath3/operators/collation.h"

namespace luxml::xpath3 {
namespace {

class IetfDateReader {
 public:
  explicit IetfDateReader(std::string_view text) : lowerCase_(asciiLowerCase(text)), rest_(lowerCase_) {}

  // S? (dayname ","? S)? ((daynum dsep monthname dsep year S time) | (monthname dsep daynum S time S year)) S?
  std::optional<Moment> read() {
    skipSpace();
    if (std::any_of(std::begin(kDayNames), std::end(kDayNames),
                    [&](std::string_view day) { return word(day) || word(day.substr(0, 3)); })) {
      accept(rest_, ',');
      if (!skipSpace()) return std::nullopt;
    }
    const bool isRead =
        month() ? separator() && number(1, 2, fields_.day) && skipSpace() && time() && skipSpace() && year()
                : number(1, 2, fields_.day) && separator() && month() && separator() && year() && skipSpace() && time();
    skipSpace();
    return isRead && rest_.empty() && isValid() ? Moment::of(fields_, nanos_, static_cast<int16_t>(zone_))
                                                : std::nullopt;
  }

 private:
  bool isValid() const {
    const bool isMidnight = fields_.hour == 24 && fields_.minute == 0 && fields_.second == 0 && nanos_ == 0;
    return fields_.year > 0 && fields_.day >= 1 && fields_.day <= daysIn(fields_.year, fields_.month) &&
           (fields_.hour < 24 || isMidnight) && fields_.minute < 60 && fields_.second < 60 &&
           std::abs(zone_) <= 14 * 60;
  }

  bool skipSpace() {
    const size_t size = rest_.size();
    while (!rest_.empty() && isSpace(rest_[0])) rest_.remove_prefix(1);
    return rest_.size() < size;
  }

  bool word(std::string_view wanted) {
    if (!startsWith(rest_, asciiLowerCase(wanted))) return false;
    rest_.remove_prefix(wanted.size());
    return true;
  }

  bool number(size_t fewestDigits, size_t mostDigits, int& value) {
    const std::string_view digits = takeDigits(rest_);
    if (digits.size() < fewestDigits || digits.size() > mostDigits) return false;
    value = static_cast<int>(parseNumber(digits));
    return true;
  }

  // dsep ::= S | S? "-" S?
  bool separator() {
    const bool hasSpace = skipSpace();
    if (!accept(rest_, '-')) return hasSpace;
    skipSpace();
    return true;
  }

  bool month() {
    for (fields_.month = 1; fields_.month <= 12; fields_.month++) {
      if (word(kMonthNames[fields_.month - 1].substr(0, 3))) return true;
    }
    return false;
  }

  bool year() {
    const size_t size = rest_.size();
    int value = 0;
    if (!number(2, 4, value) || size - rest_.size() == 3) return false;
    fields_.year = size - rest_.size() == 2 ? 1900 + value : value;
    return true;
  }

  // time ::= hours ":" minutes (":" seconds)? (S? timezone)?
  bool time() {
    if (!number(1, 2, fields_.hour) || !accept(rest_, ':') || !number(2, 2, fields_.minute)) return false;
    if (accept(rest_, ':')) {
      if (!number(2, 2, fields_.second)) return false;
      const std::string_view fraction = accept(rest_, '.') ? takeDigits(rest_) : "0";
      if (fraction.empty()) return false;
      nanos_ = nanosOf(fraction);
    }
    const std::string_view before = rest_;
    skipSpace();
    if (startsWith(rest_, "+") || startsWith(rest_, "-")) return offset();
    if (!zoneName(zone_)) rest_ = before;
    return true;
  }

  bool zoneName(int& zone) {
    constexpr std::pair<std::string_view, int> kZones[] = {{"utc", 0},  {"ut", 0},   {"gmt", 0},  {"est", -5},
                                                           {"edt", -4}, {"cst", -6}, {"cdt", -5}, {"mst", -7},
                                                           {"mdt", -6}, {"pst", -8}, {"pdt", -7}};
    for (const auto& [name, hours] : kZones) {
      if (word(name)) return zone = hours * 60, true;
    }
    return false;
  }

  // ("+" | "-") hours ":"? minutes? (S? "(" S? tzname S? ")")?
  bool offset() {
    const int sign = rest_[0] == '-' ? -1 : 1;
    rest_.remove_prefix(1);
    const size_t size = rest_.size();
    int hours = 0;
    int minutes = 0;
    if (!number(1, 4, hours)) return false;
    if (size - rest_.size() > 2) {
      minutes = std::exchange(hours, hours / 100) % 100;
    } else if (accept(rest_, ':') && !rest_.empty() && isDigit(rest_[0]) && !number(2, 2, minutes)) {
      return false;
    }
    zone_ = sign * (hours * 60 + minutes);
    const std::string_view before = rest_;
    skipSpace();
    if (!accept(rest_, '(')) return rest_ = before, minutes < 60;
    int ignored = 0;
    skipSpace();
    const bool hasName = zoneName(ignored);
    skipSpace();
    return hasName && accept(rest_, ')') && minutes < 60;
  }

  const std::string lowerCase_;
  std::string_view rest_;
  CalendarFields fields_;
  int32_t nanos_ = 0;
  int zone_ = 0;
};

}  // namespace

std::optional<Moment> readIetfDate(std::string_view text) { return IetfDateReader(text).read(); }

}  // namespace luxml::xpath3
