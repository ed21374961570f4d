// Saving, whole or piece by piece.
#include <unordered_set>

#include "base/platform.h"
#include "binding/background.h"
#include "binding/items.h"
#include "binding/options.h"
#include "binding/resource.h"
#include "dom/namespaces.h"
#include "scan/input/byte_check.h"
#include "write/escapes.h"
#include "write/item_printer.h"

namespace luxml::binding {
namespace {

constexpr std::string_view kStringAdvice = "; use saveBuffer or saveFile";

struct WrittenOutput : ResourceKind<WrittenOutput> {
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

napi_value makeAttributeNames(napi_env env, const dom::Document& document, const dom::Node& top) {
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
  return makeArray(env, ordered, [&](NameId name) { return makeString(env, document.names[name].text()); });
}

napi_value attributeNames(Call& call) {
  const dom::Document& document = call.document();
  return makeAttributeNames(call.env, document, call.node(document));
}

struct Printer : ResourceKind<Printer>, dom::ItemPrinter {
  using ItemPrinter::ItemPrinter;
};

enum PrintFlag : uint32_t {
  kHasText = 1 << 0,
  kHasWords = 1 << 1,
  kPreservesSpace = 1 << 2,
  kIsStartTag = 1 << 3,
  kHasRoot = 1 << 4
};

napi_value openPrinter(Call& call) {
  return makeResource(call.env, std::make_shared<Printer>(readWriteOptions(call.env, call[0])));
}

// At a depth above 0, the first item is the element that stands for the open ones. Gives [bytes, flags].
napi_value print(Call& call) {
  const std::shared_ptr<Printer> printer = resourceAs<Printer>(call.env, call[0]);
  const uint32_t depth = call[3].toUint32();
  const uint32_t flags = call[4].toUint32();
  const std::unique_ptr<dom::Document> document = printer->newDocument();
  dom::Editor editor(*document);
  std::vector<dom::Item> items = readItems(call, 1, *document, editor);
  dom::Node* parent = &document->top();
  if (depth > 0) {
    if (items.empty() || !items[0].node().isElement()) throwStatus(napi_invalid_arg);
    dom::link(*parent, items[0].take());
    parent = parent->firstChild;
    items.erase(items.begin());
  }
  editor.insert(*parent, dom::Placement::Append, std::move(items));
  if (call[5].isDefined()) {
    const Value sorted(
        call.env, callFunction(call.env, call[5].get(), {makeAttributeNames(call.env, *document, document->top())}));
    std::vector<std::string> names;
    for (uint32_t i = 0; i < sorted.length(); i++) names.push_back(sorted.at(i).toString());
    printer->sortAttributesAs(std::move(names));
  }

  dom::Spacing around;
  around.hasText = flags & kHasText;
  around.hasWords = flags & kHasWords;
  around.preserved = flags & kPreservesSpace;
  const auto [output, spacing] = depth > 0 ? printer->printContent(*document, depth, around, flags & kIsStartTag)
                                           : printer->printTopLevel(*document, flags & kIsStartTag);
  const uint32_t found = spacing.hasText * kHasText | spacing.hasWords * kHasWords | printer->hasRoot() * kHasRoot;
  return makeArray(call.env, {makeBytes(call.env, output.text.view()), makeUint32(call.env, found)});
}

napi_value escapeText(Call& call) {
  const PaddedText text = call[0].toText();
  if (scan::acceptedSize(text.view(), true) < text.size()) return nullptr;
  dom::Escapes escapes{};
  const std::string listed = call[1].toString();
  for (size_t at = 0; at < listed.size(); at += std::strlen(&listed[at]) + 1) {
    if (listed[at] != '\0') escapes.add(&listed[at]);
  }
  if (!escapes.has('\r') && text.view().find('\r') != std::string_view::npos) return nullptr;
  Bytes out;
  out.reserve(text.size() + text.size() / 4);
  escapes.writeAll(text.data(), escapes.has('"') ? '"' : '>', out);
  return makeBytes(call.env, out.view());
}

}  // namespace

Exports writingExports() {
  return {
      {"writeString", guarded<writeString, 3>},     {"writeOutput", guarded<writeOutput, 3>},
      {"writeChildren", guarded<writeChildren, 2>}, {"writeInBackground", guarded<writeInBackground, 3>},
      {"readOutput", guarded<readOutput, 3>},       {"attributeNames", guarded<attributeNames, 2>},
      {"copyAccess", guarded<copyAccess, 3>},       {"escapeText", guarded<escapeText, 2>},
      {"openPrinter", guarded<openPrinter, 1>},     {"print", guarded<print, 6>},
  };
}

}  // namespace luxml::binding
