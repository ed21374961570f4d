#include "write/tree_tape.h"

#include "dom/namespaces.h"
#include "dom/text.h"
#include "dom/tree_step.h"

namespace luxml::dom {
namespace {

void addStep(Tape& tape, TreeStep step, NameId name = kNoName) {
  tape.add(name << kTreeStepBits | static_cast<uint32_t>(step));
}

void writePieces(std::string_view marked, Tape& tape) {
  splitAtReferences(marked, [&](std::string_view piece, bool isReference) {
    addStep(tape, isReference ? TreeStep::Entity : TreeStep::Text);
    tape.addText(piece);
  });
}

void writeReferences(const Node& element, Tape& tape) {
  for (const Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next) {
    if (!attribute->has(kHasReferences) || !attribute->isVisible()) continue;
    addStep(tape, TreeStep::References, attribute->name);
    writePieces(markedValue(*attribute), tape);
    addStep(tape, TreeStep::Close);
  }
}

void writeAttributes(const Document& document, const Node& element, const std::vector<Binding>& carried, Tape& tape) {
  const size_t blank = tape.addBlank();
  uint32_t count = 0;
  for (const Binding binding : carried) {
    tape.add(document.names.find(declarationName(binding.prefix)));
    tape.addText(binding.uri);
    count++;
  }
  for (const Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next) {
    prefetchBeyond(attribute);
    if (!attribute->isVisible()) continue;
    tape.add(attribute->name);
    tape.addText(attribute->value);
    count++;
  }
  tape.fill(blank, count);
}

bool holdsOneText(const Node& element) {
  const Node* child = element.firstChild;
  return child && !child->next && child->type == NodeType::Text && !child->has(kHasReferences);
}

}  // namespace

void writeTree(const Document& document, const Node& top, bool standsAlone, Tape& tape) {
  const auto enter = [&](const Node& node) {
    switch (node.type) {
      case NodeType::Element: {
        const bool isLeaf = holdsOneText(node);
        const bool carries = standsAlone && (&node == &top || node.parent->type == NodeType::Document);
        writeReferences(node, tape);
        addStep(tape, isLeaf ? TreeStep::Leaf : TreeStep::Open, node.name);
        writeAttributes(document, node, carries ? bindingsToCarry(document, node) : std::vector<Binding>(), tape);
        if (isLeaf) tape.addText(node.firstChild->value);
        return;
      }
      case NodeType::Text:
        if (&node == &top || !node.parent->isElement() || !holdsOneText(*node.parent))
          writePieces(markedValue(node), tape);
        return;
      case NodeType::CData: addStep(tape, TreeStep::CData); break;
      case NodeType::Comment: addStep(tape, TreeStep::Comment); break;
      case NodeType::Pi: addStep(tape, TreeStep::Pi, node.name); break;
      default: return;
    }
    tape.addText(node.value);
  };
  walk(top, enter, [&](const Node& node) {
    if (node.isElement() && !holdsOneText(node)) addStep(tape, TreeStep::Close);
  });
}

}  // namespace luxml::dom
