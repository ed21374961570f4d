#pragma once

#include "xpath3/operators/collation.h"

namespace luxml::xpath3 {

// fn:deep-equal
bool isDeepEqual(const Sequence& a, const Sequence& b, const Collation& collation);

}  // namespace luxml::xpath3
