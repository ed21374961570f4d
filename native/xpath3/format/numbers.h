#pragma once

#include "xpath3/format/decimal_format.h"
#include "xpath3/model/dynamic_context.h"

namespace luxml::xpath3 {

// fn:format-number
std::string formatByPicture(const Item& number, std::string_view picture, const DecimalFormat& format,
                            DynamicContext& context);

}  // namespace luxml::xpath3
