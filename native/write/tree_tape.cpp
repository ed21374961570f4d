#include "write/tree_tape.h"

#include "dom/gaps.h"
#include "dom/namespaces.h"
#include "dom/text.h"
#include "dom/tree_step.h"
#include "write/joints.h"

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

void writeLayout(const Document& document, const Node& element, bool isTop, size_t carried, Tape& tape) {
  std::vector<Column> columns;
  size_t count = carried;
  for (const Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next) {
    if (!attribute->isVisible()) continue;
    count++;
    const Column column = columnOf(document, element, *attribute);
    if (column == 0) continue;
    columns.resize(count);
    columns.back() = column;
  }
  const uint32_t blanks = (isTop ? 0 : static_cast<uint32_t>(element.lead) << 2) | static_cast<uint32_t>(element.tail);
  if (blanks == 0 && columns.empty()) return;
  addStep(tape, TreeStep::Layout);
  tape.add(blanks | (!isTop && followsBlankLine(document, element) ? kLayoutBlankLine : 0));
  tape.add(static_cast<uint32_t>(columns.size()));
  for (const Column column : columns) tape.add(column);
}

bool holdsOneText(const Node& element) {
  const Node* child = element.firstChild;
  return child && !child->next && child->type == NodeType::Text && !child->has(kHasReferences) &&
         child->lead == Blank::None && element.tail == Blank::None;
}

}  // namespace

void writeTree(const Document& document, const Node& top, TapeUse use, Tape& tape) {
  LazyJoints parted(document, use == TapeUse::Html ? Joints::Kind::Parted : Joints::Kind::PartedInline);
  const auto writeSlot = [&](Slot slot) {
    if (slot.blank() == Blank::None) return;
    const std::string_view separator = parted.below(top).separatorAt(slot);
    writePieces(use == TapeUse::Html || separator.empty() ? separator : " ", tape);
  };
  const auto enter = [&](const Node& node) {
    if (&node != &top) writeSlot({node.parent, &node});
    switch (node.type) {
      case NodeType::Element: {
        const bool isLeaf = holdsOneText(node);
        const bool carries = use == TapeUse::Tree && (&node == &top || node.parent->type == NodeType::Document);
        const std::vector<Binding> carried = carries ? bindingsToCarry(document, node) : std::vector<Binding>();
        writeReferences(node, tape);
        if (use == TapeUse::Tree) writeLayout(document, node, &node == &top, carried.size(), tape);
        addStep(tape, isLeaf ? TreeStep::Leaf : TreeStep::Open, node.name);
        writeAttributes(document, node, carried, tape);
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
    if (!node.isElement() || holdsOneText(node)) return;
    writeSlot({&node, nullptr});
    addStep(tape, TreeStep::Close);
  });
}

}  // namespace luxml::dom
