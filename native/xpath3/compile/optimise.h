#pragma once

#include "xpath3/syntax/query.h"

namespace luxml::xpath3 {

// Chooses a plan for each path and filter, and drops the sorting and the listing that no result depends on.
void optimise(Query& query, StackGuard& stack);

}  // namespace luxml::xpath3
