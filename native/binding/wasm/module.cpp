// What the WebAssembly module exports. src/engine/wasm/ stands in for Node's side of N-API.
#include "binding/exports.h"
#include "binding/wasm/swapping.h"

using namespace luxml::binding;

namespace {

Environment& environment() {
  static Environment state(nullptr);
  return state;
}

}  // namespace

// Puts the core's functions on `exports`.
[[clang::export_name("start")]] void start(napi_value exports) {
  defineCoreExports(exports, environment());
  defineExports(exports, environment(), swappingExports());
}

// The entry of a part, which cmake/wasm-parts.cmake exports. All that only this reaches is moved out of the core.
extern "C" void start_schema(napi_value exports) { defineExports(exports, environment(), schemaExports()); }
extern "C" void start_xpath3(napi_value exports) { defineExports(exports, environment(), xpath3Exports()); }

[[clang::export_name("invoke")]] napi_value invoke(napi_callback callback, napi_callback_info info) {
  return callback(nullptr, info);
}

[[clang::export_name("finalize")]] void finalize(napi_finalize callback, void* data) {
  callback(nullptr, data, nullptr);
}
