#pragma once

#include "xpath3/model/dynamic_context.h"

namespace luxml::xpath3 {

struct DateStyle {
  bool isIso = false;      // the calendar; else it is AD
  std::string_view place;  // a time zone's name, or a country's code
};

// fn:format-dateTime, fn:format-date and fn:format-time, in English.
std::string formatMoment(const Item& value, std::string_view picture, DateStyle style, DynamicContext& context);

}  // namespace luxml::xpath3
