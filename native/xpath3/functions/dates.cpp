// Functions on durations, dates and times.
#include "xpath3/format/dates.h"

#include "datatypes/strings.h"
#include "xpath3/format/ietf_date.h"
#include "xpath3/functions/helpers.h"
#include "xpath3/operators/text.h"

namespace luxml::xpath3 {
namespace {

constexpr int64_t kNanosPerMinute = 60 * kNanosPerSecond;

// The count of `kUnit` months or minutes, without those that make up a greater unit.
template <bool kInMonths, int64_t kUnit, int64_t kModulus = INT64_MAX>
Sequence partOfDuration(Call& call) {
  if (!call.has(0)) return {};
  const auto [months, nanos] = call.item(0).duration();
  return Item::ofInteger((kInMonths ? months : static_cast<int64_t>(nanos / kNanosPerMinute)) / kUnit % kModulus);
}

Sequence secondsOfDuration(Call& call) {
  return call.has(0) ? Item::ofDecimal({static_cast<int64_t>(call.item(0).duration().nanos % kNanosPerMinute), 9})
                     : Item();
}

template <auto field>
Sequence fieldOf(Call& call) {
  return call.has(0) ? Item::ofInteger(call.item(0).moment().fields().*field) : Item();
}

Sequence secondsOfMoment(Call& call) {
  if (!call.has(0)) return {};
  const Moment moment = call.item(0).moment();
  return Item::ofDecimal({moment.fields().second * kNanosPerSecond + moment.nanos, 9});
}

Sequence asZone(int16_t zone) {
  return zone == kNoZone ? Item() : Item::ofDuration({0, Wide{zone} * kNanosPerMinute}, Type::DayTimeDuration);
}
Sequence zoneOf(Call& call) { return asZone(call.has(0) ? call.item(0).moment().zone : kNoZone); }

Sequence joinDateAndTime(Call& call) {
  if (!call.has(0) || !call.has(1)) return {};
  const Moment date = call.item(0).moment();
  const Moment time = call.item(1).moment();
  if (date.zone != time.zone && date.zone != kNoZone && time.zone != kNoZone)
    failFound("FORG0008", describe(call.item(0)) + " and " + describe(call.item(1)), "one time zone");
  return Item::ofMoment(
      {date.seconds + time.seconds - time.days() * kSecondsPerDay, time.nanos, std::max(date.zone, time.zone)},
      Type::DateTime);
}

Sequence adjustToZone(Call& call) {
  int16_t zone = call.count == 1 ? call.run().now.zone : kNoZone;
  if (call.has(1)) {
    const Wide nanos = call.item(1).duration().nanos;
    constexpr int64_t kWidest = kNanosPerMinute * 14 * 60;
    if (nanos % kNanosPerMinute != 0 || nanos > kWidest || nanos < -kWidest)
      failFound("FODT0003", describe(call.item(1)), "whole minutes, from -PT14H to PT14H");
    zone = static_cast<int16_t>(nanos / kNanosPerMinute);
  }
  if (!call.has(0)) return {};
  Moment moment = call.item(0).moment();
  const int shift = moment.zone == kNoZone || zone == kNoZone ? 0 : zone - moment.zone;
  moment.zone = zone;
  const Type type = call.item(0).type();
  return momentOrFail(moment.plus({0, Wide{shift} * kNanosPerMinute}),
                      type == Type::DateTimeStamp ? Type::DateTime : type);
}

// The result says so where it is not in the language or the calendar that was asked for.
Sequence formatMomentCall(Call& call) {
  if (!call.has(0)) return {};
  std::string notes = call.text(2).empty() || isLanguage(call.text(2), "en") ? "" : "[Language: en]";
  const std::optional<QName> calendar =
      call.has(3) ? call.run().query.context.namespaces.expand(call.text(3)) : QName{"", "AD"};
  constexpr std::string_view kCalendars =
      " AD AH AME AM AP AS BE CB CE CL CS EE FE ISO JE KE KY ME MS NS OS RS SE SH SS TE VE VS ";
  if (!calendar || (calendar->uri.empty() && kCalendars.find(' ' + calendar->local + ' ') == std::string_view::npos))
    failFound("FOFD1340", "the calendar " + quoted(call.text(3)), "one such as AD or ISO");
  const bool isIso = *calendar == QName{"", "ISO"};
  if (!isIso && !(*calendar == QName{"", "AD"})) notes += "[Calendar: AD]";
  return asString(notes + formatMoment(call.item(0), call.text(1), {isIso, call.text(4)}, call.run()));
}

Sequence parseIetfDate(Call& call) {
  if (!call.has(0)) return {};
  const std::optional<Moment> moment = readIetfDate(call.text(0));
  if (!moment) failFound("FORG0010", quoted(call.text(0)), "a date such as \"Wed, 06 Jun 1994 07:29:35 GMT\"");
  return Item::ofMoment(*moment, Type::DateTime);
}

template <Type type>
Sequence currentMoment(Call& call) {
  return momentOrFail(call.run().now, type);
}

}  // namespace

Definitions dateFunctions() {
  using Fields = CalendarFields;
  return {
      {"fn:years-from-duration($arg as xs:duration?) as xs:integer?", partOfDuration<true, 12>},
      {"fn:months-from-duration($arg as xs:duration?) as xs:integer?", partOfDuration<true, 1, 12>},
      {"fn:days-from-duration($arg as xs:duration?) as xs:integer?", partOfDuration<false, 1440>},
      {"fn:hours-from-duration($arg as xs:duration?) as xs:integer?", partOfDuration<false, 60, 24>},
      {"fn:minutes-from-duration($arg as xs:duration?) as xs:integer?", partOfDuration<false, 1, 60>},
      {"fn:seconds-from-duration($arg as xs:duration?) as xs:decimal?", secondsOfDuration},
      {"fn:dateTime($date as xs:date?, $time as xs:time?) as xs:dateTime?", joinDateAndTime},
      {"fn:year-from-dateTime($arg as xs:dateTime?) as xs:integer?", fieldOf<&Fields::year>},
      {"fn:month-from-dateTime($arg as xs:dateTime?) as xs:integer?", fieldOf<&Fields::month>},
      {"fn:day-from-dateTime($arg as xs:dateTime?) as xs:integer?", fieldOf<&Fields::day>},
      {"fn:hours-from-dateTime($arg as xs:dateTime?) as xs:integer?", fieldOf<&Fields::hour>},
      {"fn:minutes-from-dateTime($arg as xs:dateTime?) as xs:integer?", fieldOf<&Fields::minute>},
      {"fn:seconds-from-dateTime($arg as xs:dateTime?) as xs:decimal?", secondsOfMoment},
      {"fn:timezone-from-dateTime($arg as xs:dateTime?) as xs:dayTimeDuration?", zoneOf},
      {"fn:year-from-date($arg as xs:date?) as xs:integer?", fieldOf<&Fields::year>},
      {"fn:month-from-date($arg as xs:date?) as xs:integer?", fieldOf<&Fields::month>},
      {"fn:day-from-date($arg as xs:date?) as xs:integer?", fieldOf<&Fields::day>},
      {"fn:timezone-from-date($arg as xs:date?) as xs:dayTimeDuration?", zoneOf},
      {"fn:hours-from-time($arg as xs:time?) as xs:integer?", fieldOf<&Fields::hour>},
      {"fn:minutes-from-time($arg as xs:time?) as xs:integer?", fieldOf<&Fields::minute>},
      {"fn:seconds-from-time($arg as xs:time?) as xs:decimal?", secondsOfMoment},
      {"fn:timezone-from-time($arg as xs:time?) as xs:dayTimeDuration?", zoneOf},
      {"fn:adjust-dateTime-to-timezone($arg as xs:dateTime?[, $timezone as xs:dayTimeDuration?]) as xs:dateTime?",
       adjustToZone},
      {"fn:adjust-date-to-timezone($arg as xs:date?[, $timezone as xs:dayTimeDuration?]) as xs:date?", adjustToZone},
      {"fn:adjust-time-to-timezone($arg as xs:time?[, $timezone as xs:dayTimeDuration?]) as xs:time?", adjustToZone},
      {"fn:format-dateTime($value as xs:dateTime?, $picture as xs:string) as xs:string?", formatMomentCall},
      {"fn:format-date($value as xs:date?, $picture as xs:string) as xs:string?", formatMomentCall},
      {"fn:format-time($value as xs:time?, $picture as xs:string) as xs:string?", formatMomentCall},
      {"fn:format-dateTime($value as xs:dateTime?, $picture as xs:string, $language as xs:string?, $calendar as "
       "xs:string?, $place as xs:string?) as xs:string?",
       formatMomentCall},
      {"fn:format-date($value as xs:date?, $picture as xs:string, $language as xs:string?, $calendar as xs:string?, "
       "$place as xs:string?) as xs:string?",
       formatMomentCall},
      {"fn:format-time($value as xs:time?, $picture as xs:string, $language as xs:string?, $calendar as xs:string?, "
       "$place as xs:string?) as xs:string?",
       formatMomentCall},
      {"fn:parse-ietf-date($value as xs:string?) as xs:dateTime?", parseIetfDate},
      {"fn:current-dateTime() as xs:dateTimeStamp", currentMoment<Type::DateTimeStamp>},
      {"fn:current-date() as xs:date", currentMoment<Type::Date>},
      {"fn:current-time() as xs:time", currentMoment<Type::Time>},
      {"fn:implicit-timezone() as xs:dayTimeDuration", [](Call& call) { return asZone(call.run().now.zone); }},
  };
}

}  // namespace luxml::xpath3
