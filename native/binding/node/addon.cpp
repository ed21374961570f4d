#include <napi.h>

#include "binding/exports.h"

namespace luxml::binding {
namespace {

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  try {
    auto state = std::make_unique<Environment>(env);
    Environment& shared = *state;
    env.SetInstanceData(state.release());
    defineCoreExports(exports, shared);
    defineExports(exports, shared, schemaExports());
    defineExports(exports, shared, xpath3Exports());
  } catch (...) {
    napi_throw_error(env, nullptr, "luxml's addon could not start");
  }
  return exports;
}

}  // namespace
}  // namespace luxml::binding

using luxml::binding::initialize;
NODE_API_MODULE(luxml, initialize)
