#include "xpath3/format/dates.h"

#include "datatypes/calendar.h"
#include "regex/unicode_data.h"
#include "xpath3/format/digits.h"
#include "xpath3/format/english.h"
#include "xpath3/format/integers.h"
#include "xpath3/model/errors.h"
#include "xpath3/operators/text.h"

namespace luxml::xpath3 {
namespace {

constexpr std::string_view kBadPicture = "FOFD1340";
constexpr size_t kUnlimited = SIZE_MAX;

// What stands in square brackets: a component, how to present it, and a width.
struct Marker {
  explicit Marker(std::string_view written) {
    std::string text(written);
    text.erase(std::remove_if(text.begin(), text.end(), isSpace), text.end());
    if (text.empty() || std::string_view("YMDdFWwHhPmsfZzCE").find(text[0]) == std::string_view::npos)
      failFound(kBadPicture, quoted('[' + text + ']'), "a component such as [Y], [M], [D], [H], [m] or [s]");
    component = text[0];
    const size_t comma = std::min(text.rfind(','), text.size());
    hasWidth = comma < text.size();
    if (hasWidth && !readWidth(std::string_view(text).substr(comma + 1)))
      failFound(kBadPicture, "the width in " + quoted('[' + text + ']'), "one such as 2, 2-4 or *-3");
    token = toCharacters(text.substr(1, comma - 1));
    if (token.size() > 1 && std::u32string_view(U"atco").find(token.back()) != std::u32string_view::npos) {
      modifier = static_cast<char>(token.back());
      token.pop_back();
    }
  }

  bool readWidth(std::string_view text) {
    const auto readBound = [&](size_t& bound) {
      if (accept(text, '*')) return true;
      const double number = parseNumber(takeDigits(text));
      if (number >= 1) bound = static_cast<size_t>(std::min(number, 1e9));
      return number >= 1;
    };
    return readBound(least) && (!accept(text, '-') || readBound(most)) && text.empty() && least <= most;
  }

  bool wantsName() const { return token == U"N" || token == U"n" || token == U"Nn"; }

  char component;
  std::u32string token;
  char modifier = 0;
  bool hasWidth;
  size_t least = 0;
  size_t most = kUnlimited;
};

std::string paddedWithSpaces(std::string text, size_t least) {
  MemoryCap::checkRoom(uint64_t{2} * least);
  return text.append(least - std::min(least, text.size()), ' ');
}

std::string formatName(std::string_view name, const Marker& marker) {
  // Three letters are the usual abbreviation.
  std::string text(
      name.substr(0, name.size() > marker.most ? std::clamp<size_t>(3, marker.least, marker.most) : marker.most));
  if (marker.token != U"Nn") text = marker.token == U"N" ? regex::toUpperCase(text) : regex::toLowerCase(text);
  return paddedWithSpaces(text, marker.least);
}

std::string formatCount(int64_t number, const Marker& marker) {
  const std::optional<DigitPattern> given = DigitPattern::read(marker.token, kBadPicture);
  if (marker.component == 'Y') {
    const size_t kept = marker.most != kUnlimited        ? marker.most
                        : given && given->digitCount > 1 ? given->digitCount
                                                         : kUnlimited;
    int64_t modulus = 1;
    for (size_t count = 0; count < kept && modulus <= number; count++) modulus *= 10;
    number %= modulus;
  }
  if (const auto letters = formatInLetters(number, marker.token, marker.modifier == 'o'))
    return paddedWithSpaces(*letters, marker.least);
  const bool hasTwoDigits = (marker.component == 'm' || marker.component == 's') && marker.least == 0 &&
                            (marker.token.empty() || marker.wantsName());
  DigitPattern pattern = given.value_or(DigitPattern{'0', hasTwoDigits ? 2U : 1U});
  pattern.mandatoryCount = std::max(pattern.mandatoryCount, marker.least);
  if (marker.component == 'Y') pattern.mandatoryCount = std::min(pattern.mandatoryCount, marker.most);
  const std::string digits = std::to_string(number);
  return fromCharacters(pattern.apply(digits)).append(marker.modifier == 'o' ? ordinalSuffixOf(digits) : "");
}

// The pattern and the digits are both read backwards, so that the rules for integers serve.
std::string formatFraction(int32_t nanos, const Marker& marker) {
  const std::u32string token(marker.token.rbegin(), marker.token.rend());
  DigitPattern pattern = DigitPattern::read(token, kBadPicture).value_or(DigitPattern());
  pattern.repeatsGroups = false;
  pattern.mandatoryCount = std::max(pattern.mandatoryCount, marker.least);
  const size_t most = marker.hasWidth           ? std::max(pattern.digitCount, marker.most)
                      : pattern.digitCount == 1 ? kUnlimited
                                                : pattern.digitCount;
  const std::string digits(withoutTrailingZeros(padded(nanos, 9).substr(0, most)));
  const std::u32string written = pattern.apply(std::string(digits.rbegin(), digits.rend()));
  return fromCharacters(std::u32string(written.rbegin(), written.rend()));
}

std::string formatOffset(int zone, const Marker& marker) {
  const int hours = std::abs(zone) / 60;
  const int minutes = std::abs(zone) % 60;
  if (marker.token == U"Z" && minutes == 0 && hours <= 12) return {"YXWVUTSRQPONZABCDEFGHIKLM"[zone / 60 + 12]};
  if (marker.modifier == 't' && zone == 0) return "Z";
  DigitPattern pattern = DigitPattern::read(marker.token, kBadPicture).value_or(DigitPattern{'0', 4, 4, {{2, ':'}}});
  pattern.repeatsGroups = false;
  const std::string start = std::string(marker.component == 'z' ? "GMT" : "") + (zone < 0 ? '-' : '+');
  if (pattern.digitCount > 2 || !pattern.separators.empty())
    return start + fromCharacters(pattern.apply(padded(hours * 100 + minutes, 3)));
  const std::u32string rest = minutes == 0 ? U"" : U':' + DigitPattern{pattern.zero, 2}.apply(std::to_string(minutes));
  return start + fromCharacters(pattern.apply(std::to_string(hours)) + rest);
}

class MomentFormatter {
 public:
  MomentFormatter(const Item& value, DateStyle style, DynamicContext& context)
      : type_(value.type()), moment_(value.moment()), isIso_(style.isIso) {
    if (!style.place.empty() && moment_.zone != kNoZone) moveTo(style.place, context);
    fields_ = moment_.fields();
  }

  std::string format(const Marker& marker) const {
    const char component = marker.component;
    const std::string_view missing = type_ == Type::Date ? "HhPmsf" : type_ == Type::Time ? "YMDdFWwE" : "";
    if (missing.find(component) != std::string_view::npos)
      failFound("FOFD1350", std::string("the component [") + component + ']', "one that an " + nameOf(type_) + " has");
    switch (component) {
      case 'Y': return formatCount(std::abs(fields_.year), marker);
      case 'M':
        return marker.wantsName() ? formatName(kMonthNames[fields_.month - 1], marker)
                                  : formatCount(fields_.month, marker);
      case 'D': return formatCount(fields_.day, marker);
      case 'd': return formatCount(moment_.days() - daysUntil(fields_.year, 1, 1) + 1, marker);
      case 'F':
        return marker.wantsName() || marker.token.empty() ? formatName(kDayNames[weekday()], marker)
                                                          : formatCount(weekday() + 1, marker);
      case 'W':
      case 'w': return formatCount(week(component == 'W'), marker);
      case 'H': return formatCount(fields_.hour, marker);
      case 'h': return formatCount((fields_.hour + 11) % 12 + 1, marker);
      case 'P': return formatName(fields_.hour < 12 ? "Am" : "Pm", marker);
      case 'm': return formatCount(fields_.minute, marker);
      case 's': return formatCount(fields_.second, marker);
      case 'f': return formatFraction(moment_.nanos, marker);
      case 'C': return isIso_ ? "ISO" : "AD";
      case 'E': return fields_.year < 0 ? (isIso_ ? "-" : "BC") : isIso_ ? "" : "AD";
      default: return formatZone(marker);
    }
  }

 private:
  void moveTo(std::string_view place, DynamicContext& context) {
    const Moment dated = type_ == Type::Time ? context.now : moment_;
    const auto seconds = static_cast<int64_t>(dated.instant(0) / kNanosPerSecond);
    const Sequence zone = context.ask(Question::Zone, {Item::viewing(place), Item::ofInteger(seconds)});
    if (zone.size() != 2) return;
    const auto offset = static_cast<int16_t>(zone.at(0).integer());
    moment_.seconds += int64_t{offset - std::exchange(moment_.zone, offset)} * 60;
    zoneName_ = zone.at(1).text();
  }

  // From 0, for Monday.
  int weekday() const { return static_cast<int>((moment_.days() % 7 + 10) % 7); }

  // A week belongs to the year and the month that its Thursday is in.
  int64_t week(bool ofYear) const {
    const Moment thursday{(moment_.days() - weekday() + 3) * kSecondsPerDay};
    const CalendarFields fields = thursday.fields();
    return (ofYear ? thursday.days() - daysUntil(fields.year, 1, 1) : fields.day - 1) / 7 + 1;
  }

  std::string formatZone(const Marker& marker) const {
    if (moment_.zone == kNoZone) return marker.token == U"Z" ? "J" : "";
    if (marker.wantsName() && !zoneName_.empty()) return formatName(zoneName_, marker);
    return marker.wantsName() && moment_.zone == 0 ? formatName("GMT", marker) : formatOffset(moment_.zone, marker);
  }

  Type type_;
  Moment moment_;
  bool isIso_;
  CalendarFields fields_;
  std::string zoneName_;
};

}  // namespace

std::string formatMoment(const Item& value, std::string_view picture, DateStyle style, DynamicContext& context) {
  const MomentFormatter formatter(value, style, context);
  std::string text;
  for (std::string_view rest = picture; !rest.empty();) {
    const char first = rest[0];
    rest.remove_prefix(1);
    if ((first != '[' && first != ']') || accept(rest, first)) {
      text += first;
      continue;
    }
    const size_t end = rest.find(']');
    if (first == ']' || end == std::string_view::npos)
      failFound(kBadPicture, "a bracket without its partner in " + quoted(picture), "[[ or ]] for the bracket itself");
    appendText(text, formatter.format(Marker(rest.substr(0, end))));
    context.deadline.spend(64);
    rest.remove_prefix(end + 1);
  }
  return text;
}

}  // namespace luxml::xpath3
