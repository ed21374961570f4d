#include "edit/step_reader.h"

#include "dom/doctype.h"
#include "dom/inline_names.h"
#include "edit/checks.h"
#include "scan/references.h"

namespace luxml::dom {
namespace {

[[noreturn]] void refuseTape() { throw Error(ErrorCode::Argument, "the steps of a tree end early"); }

}  // namespace

uint32_t StepReader::word() {
  if (isDone()) refuseTape();
  return *next_++;
}

std::string_view StepReader::text(std::string& scratch) {
  const size_t length = word();
  if (length > text_.size()) refuseTape();
  if (scratch.size() < 3 * length) scratch.resize(3 * length);
  const char* end = toUtf8(text_.substr(0, length), scratch.data());
  text_.remove_prefix(length);
  return {scratch.data(), static_cast<size_t>(end - scratch.data())};
}

Subtree StepReader::read(Document& document, TreeStep step, const std::function<void(Node& standIn)>& onNode) {
  Subtree top = readOne(document, step);
  for (Node* parent = top->isElement() ? top.get() : nullptr; parent;) {
    step = static_cast<TreeStep>(word());
    if (step == TreeStep::Close) {
      noteIfMixed(document, *parent);
      parent = parent->parent;
      continue;
    }
    if (step == TreeStep::Node) {
      link(*parent, document.newLeaf(NodeType::Comment, kNoName, ""));
      onNode(*parent->lastChild());
      continue;
    }
    if (step == TreeStep::Layout) {
      readLayout(*parent);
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

Subtree StepReader::readOne(Document& document, TreeStep step) {
  const auto leaf = [&](NodeType type, NameId name) {
    const std::string_view value = text(value_);
    checkContent(document, type, value);
    Subtree node(&document.newLeaf(type, name, value), {&document});
    if (document.traits.isHtml && type == NodeType::Text) node->flags |= kLayoutSpace;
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

void StepReader::readLayout(Node& element) {
  const uint32_t blanks = word();
  const auto blankIn = [](uint32_t bits) { return std::min(static_cast<Blank>(bits & 3), Blank::Break); };
  element.lead = blankIn(blanks >> 2);
  element.tail = blankIn(blanks);
  if (blanks & kLayoutBlankLine) element.flags |= kAfterBlankLine;
  Attribute* attribute = element.firstAttribute;
  for (uint32_t count = word(); count > 0; count--) {
    const auto column = static_cast<Column>(word());
    if (attribute) std::exchange(attribute, attribute->next)->column = column == kTabColumn ? 0 : column;
  }
}

void StepReader::readReferences(Document& document, Node& element) {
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

Subtree StepReader::readElement(Document& document) {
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
