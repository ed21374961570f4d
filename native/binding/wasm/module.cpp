// What the WebAssembly module exports. src/engine/wasm/ stands in for Node's side of N-API.
#include "binding/exports.h"
#include "binding/wasm/swapping.h"

using namespace luxml::binding;

// Puts the functions on `exports`.
[[clang::export_name("start")]] void start(napi_value exports) {
  static Environment state(nullptr);
  defineExports(exports, state, swappingExports());
}

[[clang::export_name("invoke")]] napi_value invoke(napi_callback callback, napi_callback_info info) {
  return callback(nullptr, info);
}

[[clang::export_name("finalize")]] void finalize(napi_finalize callback, void* data) {
  callback(nullptr, data, nullptr);
}
