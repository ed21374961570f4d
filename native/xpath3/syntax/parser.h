#pragma once

#include "xpath3/syntax/query.h"

namespace luxml::xpath3 {

// Gives the syntax tree of the query's source. Names are expanded, but variables and functions are not yet looked up.
Expr* parse(Query& query, StackGuard& stack);

}  // namespace luxml::xpath3
