#include "binding/exports.h"

namespace luxml::binding {
namespace {

napi_value connect(Call& call) {
  call.state->connect(call[0], call[1]);
  return nullptr;
}

}  // namespace

void defineExports(napi_value exports, Environment& state, const Exports& more) {
  const Exports own{{"connect", guarded<connect, 2>}};
  for (const Exports& group : {own, more, loadingExports(), readingExports(), editingExports(), queryingExports(),
                               writingExports(), streamingExports(), schemaExports(), canonicalExports()}) {
    for (const Export& entry : group) {
      const napi_property_descriptor property{entry.name, nullptr, entry.callback,  nullptr,
                                              nullptr,    nullptr, napi_enumerable, &state};
      check(napi_define_properties(state.env, exports, 1, &property));
    }
  }
}

}  // namespace luxml::binding
