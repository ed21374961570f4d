#pragma once

#include "binding/call.h"

namespace luxml::binding {

// Moves documents out to JavaScript as bytes, and back. src/engine/wasm/swap.ts says when, and why.
Exports swappingExports();

}  // namespace luxml::binding
