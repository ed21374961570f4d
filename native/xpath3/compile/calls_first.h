#pragma once

#include "xpath3/syntax/query.h"

namespace luxml::xpath3 {

// Lets a function recurse without the C++ stack. In its body, each dynamic call that is an operand is bound by a `let`
// first: `1 + $f($n)` becomes `let $t := $f($n) return 1 + $t`. The calls, and the `let`, `if`, `for` and `!` around
// them, are marked as resumable, and run/closure.cpp runs those with a stack of its own.
void putCallsFirst(Query& query, StackGuard& stack);

}  // namespace luxml::xpath3
