#pragma once

#include "binding/call.h"

namespace luxml::binding {

// Puts the functions of one group on `exports`.
void defineExports(napi_value exports, Environment& state, const Exports& group);

// The groups that both engines have from the start. WebAssembly loads the others as parts.
void defineCoreExports(napi_value exports, Environment& state);

}  // namespace luxml::binding
