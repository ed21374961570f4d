#pragma once

#include "datatypes/moment.h"

namespace luxml::xpath3 {

// Reads a date as mail, HTTP and RSS write it: "Wed, 06 Jun 1994 07:29:35 GMT". Nothing if it is not one.
std::optional<datatypes::Moment> readIetfDate(std::string_view text);

}  // namespace luxml::xpath3
