#pragma once

#include "xpath3/syntax/query.h"

namespace luxml::xpath3 {

// Gives each variable its slot and each call its function. Throws for a name that stands for nothing.
void bindNames(Query& query, StackGuard& stack);

}  // namespace luxml::xpath3
