#pragma once

#include "xpath3/syntax/query.h"

namespace luxml::xpath3 {

// Loop-invariant code motion: wraps in a Once what a loop around it does not change. It stays where it is, so it is
// still evaluated only if it is needed. A join, which filters such a value by a key, becomes Indexed.
void hoistInvariants(Query& query, StackGuard& stack);

}  // namespace luxml::xpath3
