// Saving.
#include <unordered_set>

#include "base/platform.h"
#include "binding/background.h"
#include "binding/options.h"
#include "binding/resource.h"
#include "dom/namespaces.h"

namespace luxml::binding {
namespace {

constexpr std::string_view kStringAdvice = "; use saveBuffer or saveFile";

struct WrittenOutput : Resource {
  explicit WrittenOutput(dom::Output output) : output(std::move(output)) {}
  dom::Output output;
};

// [resource, size, sightings]
napi_value makeOutput(napi_env env, dom::Output output) {
  const auto number = [env](size_t value) { return makeNumber(env, static_cast<double>(value)); };
  napi_value size = number(output.text.size());
  napi_value sightings = makeArray(env, output.sightings, [&](std::pair<size_t, size_t> sighting) {
    return makeArray(env, {number(sighting.first), number(sighting.second)});
  });
  return makeArray(env, {makeResource(env, std::make_shared<WrittenOutput>(std::move(output))), size, sightings});
}

dom::Output writeNode(const Call& call) {
  const dom::WriteOptions options = readWriteOptions(call.env, call[2]);
  const dom::Document& document = call.document();
  return dom::write(document, call.node(document), options);
}

napi_value writeString(Call& call) { return makeString(call.env, writeNode(call).text.view(), kStringAdvice); }

napi_value writeOutput(Call& call) { return makeOutput(call.env, writeNode(call)); }

napi_value writeChildren(Call& call) {
  const dom::Document& document = call.document();
  return makeString(call.env, dom::writeChildren(document, call.node(document)).text.view(), kStringAdvice);
}

napi_value writeInBackground(Call& call) {
  const std::shared_ptr<SaveJob> job =
      call.state->documents.startSave(call[0].toUint32(), readWriteOptions(call.env, call[1]));
  runInBackground(
      call, call[2], call[1], [job] { job->finish(); },
      [job](Environment& state, Value) { return makeOutput(state.env, job->takeOutput()); });
  return nullptr;
}

// Fills a byte array from an offset on.
napi_value readOutput(Call& call) {
  const std::string_view text = resourceAs<WrittenOutput>(call.env, call[0])->output.text.view();
  const ByteArray target = call.bytes(2);
  const std::string_view rest = text.substr(std::min<uint64_t>(call[1].toSize(), text.size()));
  target.fill(rest.substr(0, std::min<uint64_t>(target.size(), rest.size())));
  return nullptr;
}

napi_value copyAccess(Call& call) {
  const auto descriptor = static_cast<int>(call[2].toUint32());
  return makeBool(call.env, platform::copyAccess(call[0].toString(), call[1].toString(), descriptor));
}

napi_value attributeNames(Call& call) {
  const dom::Document& document = call.document();
  const dom::Node& top = call.node(document);
  std::unordered_set<NameId> names;
  for (const dom::Node* node = &top; node; node = dom::nextInOrder(node, &top)) {
    if (!node->isElement()) continue;
    for (const dom::Attribute* attribute = node->firstAttribute; attribute; attribute = attribute->next) {
      names.insert(attribute->name);
    }
  }
  for (const dom::Binding binding : dom::bindingsInScope(document, top.parent)) {
    names.insert(document.names.find(dom::declarationName(binding.prefix)));
  }
  std::vector<NameId> ordered(names.begin(), names.end());
  std::sort(ordered.begin(), ordered.end());
  return makeArray(call.env, ordered, [&](NameId name) { return makeString(call.env, document.names[name].text()); });
}

}  // namespace

Exports writingExports() {
  return {
      {"writeString", guarded<writeString, 3>},     {"writeOutput", guarded<writeOutput, 3>},
      {"writeChildren", guarded<writeChildren, 2>}, {"writeInBackground", guarded<writeInBackground, 3>},
      {"readOutput", guarded<readOutput, 3>},       {"attributeNames", guarded<attributeNames, 2>},
      {"copyAccess", guarded<copyAccess, 3>},
  };
}

}  // namespace luxml::binding
