#include "binding/call.h"

namespace luxml::binding {
namespace {

napi_value connect(Call& call) {
  call.state->connect(call[0], call[1]);
  return nullptr;
}

void defineAll(napi_env env, napi_value exports, Environment& state) {
  const Exports own{{"connect", guarded<connect, 2>}};
  for (const Exports& group : {own, loadingExports(), readingExports(), editingExports(), queryingExports(),
                               writingExports(), streamingExports()}) {
    for (const Export& entry : group) {
      const napi_property_descriptor property{entry.name, nullptr, entry.callback,  nullptr,
                                              nullptr,    nullptr, napi_enumerable, &state};
      check(napi_define_properties(env, exports, 1, &property));
    }
  }
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  try {
    auto state = std::make_unique<Environment>(env);
    Environment& shared = *state;
    env.SetInstanceData(state.release());
    defineAll(env, exports, shared);
  } catch (...) {
    napi_throw_error(env, nullptr, "luxml's addon could not start");
  }
  return exports;
}

}  // namespace
}  // namespace luxml::binding

using luxml::binding::initialize;
NODE_API_MODULE(luxml, initialize)
