#pragma once

#include "xpath3/model/function.h"

namespace luxml::xpath3 {

// Null if the standard has no such function.
const Builtin* findBuiltin(const QName& name, uint64_t arity);

}  // namespace luxml::xpath3
