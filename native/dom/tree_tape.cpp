#include "dom/tree_tape.h"

#include "base/characters.h"
#include "dom/doctype.h"
#include "dom/edit_checks.h"
#include "dom/namespaces.h"
#include "dom/text.h"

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

[[noreturn]] void refuseTape() { throw Error(ErrorCode::Argument, "the steps of a tree end early"); }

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

uint32_t TreeReader::word() {
  if (isDone()) refuseTape();
  return *next_++;
}

std::string_view TreeReader::text(std::string& scratch) {
  const size_t length = word();
  if (length > text_.size()) refuseTape();
  if (scratch.size() < 3 * length) scratch.resize(3 * length);
  const char* end = toUtf8(text_.substr(0, length), scratch.data());
  text_.remove_prefix(length);
  return {scratch.data(), static_cast<size_t>(end - scratch.data())};
}

Subtree TreeReader::read(Document& document, TreeStep step) {
  Subtree top = readOne(document, step);
  for (Node* parent = top->isElement() ? top.get() : nullptr; parent;) {
    step = static_cast<TreeStep>(word());
    if (step == TreeStep::Close) {
      parent = parent->parent;
      continue;
    }
    if (step == TreeStep::References) {
      readReferences(document, *parent);
      continue;
    }
    Node& child = *readOne(document, step).release();
    link(*parent, child);
    if (child.isElement()) parent = &child;
  }
  return top;
}

Subtree TreeReader::readOne(Document& document, TreeStep step) {
  const auto leaf = [&](NodeType type, NameId name) {
    const std::string_view value = text(value_);
    checkContent(document, type, value);
    Subtree node(&document.newLeaf(type, name, value), {&document});
    if (document.isHtml && type == NodeType::Text) node->flags |= kLayoutSpace;
    return node;
  };
  switch (step) {
    case TreeStep::Open: return readElement(document);
    case TreeStep::Text: return leaf(NodeType::Text, kNoName);
    case TreeStep::CData: return leaf(NodeType::CData, kNoName);
    case TreeStep::Comment: return leaf(NodeType::Comment, kNoName);
    case TreeStep::Pi: {
      const std::string_view target = text(name_);
      checkPiTarget(document, target);
      return leaf(NodeType::Pi, document.names.intern(target));
    }
    case TreeStep::Entity: {
      const std::string_view name = text(name_);
      checkEntityName(document, name);
      const std::string marked = scan::kReferenceMark + std::string(name) + ';';
      return {&document.newLeaf(NodeType::Text, kNoName, marked, true), {&document}};
    }
    default: refuseTape();
  }
}

void TreeReader::readReferences(Document& document, Node& element) {
  Attribute* attribute = findAttribute(element, document.names.find(text(name_)));
  if (!attribute) refuseTape();
  std::string marked;
  for (auto step = static_cast<TreeStep>(word()); step != TreeStep::Close; step = static_cast<TreeStep>(word())) {
    const Subtree piece = readOne(document, step);
    if (piece->type != NodeType::Text) refuseTape();
    marked += markedValue(*piece);
  }
  document.setValue(*attribute, marked, scan::isMarked(marked));
}

Subtree TreeReader::readElement(Document& document) {
  const std::string_view typedName = text(name_);
  checkElementName(document, typedName);
  Subtree element(&document.newNode(NodeType::Element, document.names.intern(typedName)), {&document});
  for (uint32_t count = word(); count > 0; count--) {
    const std::string_view name = text(name_);
    const std::string_view value = text(value_);
    checkAttribute(document, document.nameOf(*element), name, value);
    link(*element, document.newAttribute(document.names.intern(name), value));
  }
  addDefaults(document, *element);
  return element;
}

}  // namespace luxml::dom
