#include "binding/items.h"

#include "edit/step_reader.h"

namespace luxml::binding {

std::vector<dom::Item> readItems(const Call& call, size_t index, dom::Document& document, dom::Editor& editor) {
  Block storage;
  const std::u16string_view text = call[index + 1].toUtf16(storage);
  Block wordStorage;
  const std::string_view words = call.bytes(index).view(wordStorage);
  dom::StepReader reader(reinterpret_cast<const uint32_t*>(words.data()), words.size() / sizeof(uint32_t), text);
  std::vector<dom::Item> items;
  const auto addNode = [&](dom::Node* standIn) {
    const dom::Document& owner = call.state->documents.get(reader.word());
    items.push_back(editor.itemFor(owner, Call::nodeOf(owner, reader.word())));
    items.back().standIn = standIn;
  };
  while (!reader.isDone()) {
    const auto step = static_cast<dom::TreeStep>(reader.word());
    if (step == dom::TreeStep::Node) {
      addNode(nullptr);
    } else {
      dom::Subtree made = reader.read(document, step, [&](dom::Node& standIn) { addNode(&standIn); });
      items.push_back({nullptr, std::move(made)});
    }
  }
  return items;
}

}  // namespace luxml::binding
