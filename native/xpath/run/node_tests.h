#pragma once

#include "search/matcher.h"
#include "xpath/compile/query.h"

namespace luxml::xpath {

// Throws if the step has a prefix that the options should bind and do not.
Matcher resolve(const Query& query, const Step& step, const NameTable& names, const Options& options);

}  // namespace luxml::xpath
