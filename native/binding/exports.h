#pragma once

#include "binding/call.h"

namespace luxml::binding {

// Puts the functions that both engines have, and `more`, on `exports`.
void defineExports(napi_value exports, Environment& state, const Exports& more = {});

}  // namespace luxml::binding
