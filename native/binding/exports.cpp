#include "binding/exports.h"

#include "read/pugixml_parser.h"

namespace luxml::binding {
namespace {

napi_value connect(Call& call) {
  call.state->connect(call[0], call[1]);
  return nullptr;
}

napi_value useParser(Call& call) {
  if (call[0].toUint32() > static_cast<uint32_t>(dom::Parser::Pugixml)) throwStatus(napi_invalid_arg);
  call.state->parser = static_cast<dom::Parser>(call[0].toUint32());
  return nullptr;
}

napi_value pugixmlCount(Call& call) { return makeNumber(call.env, static_cast<double>(dom::pugixmlCount())); }

}  // namespace

void defineExports(napi_value exports, Environment& state, const Exports& group) {
  for (const Export& entry : group) {
    const napi_property_descriptor property{entry.name, nullptr, entry.callback,  nullptr,
                                            nullptr,    nullptr, napi_enumerable, &state};
    check(napi_define_properties(state.env, exports, 1, &property));
  }
}

void defineCoreExports(napi_value exports, Environment& state) {
  const Exports own{{"connect", guarded<connect, 2>},
                    {"useParser", guarded<useParser, 1>},
                    {"pugixmlCount", guarded<pugixmlCount, 0>}};
  for (const Exports& group : {own, loadingExports(), readingExports(), editingExports(), queryingExports(),
                               writingExports(), streamingExports(), canonicalExports()}) {
    defineExports(exports, state, group);
  }
}

}  // namespace luxml::binding
