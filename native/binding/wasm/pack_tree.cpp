#include "binding/wasm/pack_tree.h"

namespace luxml::binding {
namespace {

using dom::Attribute;
using dom::Document;
using dom::Node;

// A node starts with one number: its type, what follows it, and its flags.
enum Head : uint32_t {
  kTypeMask = 0xF,
  kHasValue = 1 << 4,
  kHasAttributes = 1 << 5,
  kHasChildren = 1 << 6,
  kHasNext = 1 << 7,
  kFlagShift = 8,
};

enum class GapKind { Unset, Owned, InSource };

// Each binds every member, so that a new one fails to compile until it is listed here.
constexpr auto kTraitFields = [](auto& stream, auto& traits) {
  auto& [isHtml, needsMending, allowsAnyColon, keepsAllSpace, lostComments, lostInstructions, hadOtherDtd] = traits;
  stream.fields(isHtml, needsMending, allowsAnyColon, keepsAllSpace, lostComments, lostInstructions, hadOtherDtd);
};
constexpr auto kStyleFields = [](auto& stream, auto& style) {
  auto& [newline, steps, commonStep, spacesEmptyTags, quote] = style;
  stream.fields(newline, steps, commonStep, spacesEmptyTags, quote);
};
constexpr auto kNodeSpanFields = [](auto& stream, auto& span) {
  auto& [start, contentStart, contentEnd, end, lead, tail] = span;
  stream.fields(start, contentStart, contentEnd, end);
};
constexpr auto kAttributeSpanFields = [](auto& stream, auto& span) {
  auto& [start, valueStart, valueEnd, end] = span;
  stream.fields(start, valueStart, valueEnd, end);
};

void packGap(const Document& document, const dom::Gap& gap, Packer& out) {
  if (!gap.isSet()) return out.fields(GapKind::Unset);
  if (!gap.owned) return out.fields(GapKind::InSource, gap.data - document.source.data(), gap.text().size());
  out.fields(GapKind::Owned);
  out.text(gap.text());
}

void unpackGap(Document& document, dom::Gap& gap, Unpacker& in) {
  const auto kind = static_cast<GapKind>(in.number());
  if (kind == GapKind::Owned) document.setGap(gap, in.text());
  if (kind != GapKind::InSource) return;
  gap.data = document.source.data() + in.number();
  gap.size = in.number();
}

void packSubtree(const Document& document, const Node& top, Packer& out) {
  for (const Node* node = &top; node; node = dom::nextInOrder(node, &top)) {
    out.number(static_cast<uint32_t>(node->type) | (node->value ? kHasValue : 0) |
               (node->firstAttribute ? kHasAttributes : 0) | (node->firstChild ? kHasChildren : 0) |
               (node->next ? kHasNext : 0) | uint32_t{node->flags} << kFlagShift);
    out.number(node->name << 4 | static_cast<uint32_t>(node->lead) << 2 | static_cast<uint32_t>(node->tail));
    if (node->value) out.text(dom::markedValue(*node));
    out.number(node->handle);
    for (const Attribute* attribute = node->firstAttribute; attribute; attribute = attribute->next) {
      out.number(uint64_t{attribute->column} << 17 | attribute->flags << 1 | (attribute->next != nullptr));
      out.number(attribute->name);
      out.text(dom::markedValue(*attribute));
      if (document.hasSpans()) kAttributeSpanFields(out, dom::spanOf(*attribute));
    }
    if (!document.hasSpans()) continue;
    kNodeSpanFields(out, dom::spanOf(*node));
    packGap(document, dom::spanOf(*node).lead, out);
    packGap(document, dom::spanOf(*node).tail, out);
  }
}

void unpackAttributes(Document& document, Node& element, Unpacker& in) {
  for (bool hasNext = true; hasNext;) {
    const uint64_t head = in.number();
    const auto flags = static_cast<uint16_t>(head >> 1);
    const auto name = static_cast<NameId>(in.number());
    Attribute& attribute = document.newAttribute(name, in.text(), flags & dom::kHasReferences);
    attribute.flags |= flags;
    attribute.column = static_cast<dom::Column>(head >> 17);
    if (document.hasSpans()) kAttributeSpanFields(in, dom::spanOf(attribute));
    dom::link(element, attribute);
    hasNext = head & 1;
  }
}

Node& unpackNode(Document& document, uint32_t head, Unpacker& in) {
  const auto type = static_cast<dom::NodeType>(head & kTypeMask);
  const auto flags = static_cast<uint16_t>(head >> kFlagShift);
  const auto nameAndBlanks = static_cast<uint32_t>(in.number());
  const NameId name = nameAndBlanks >> 4;
  Node& node = type == dom::NodeType::Document ? document.top()
               : head & kHasValue              ? document.newLeaf(type, name, in.text(), flags & dom::kHasReferences)
                                               : document.newNode(type, name);
  node.flags |= flags;
  node.lead = static_cast<dom::Blank>(nameAndBlanks >> 2 & 3);
  node.tail = static_cast<dom::Blank>(nameAndBlanks & 3);
  if (const auto handle = static_cast<uint32_t>(in.number())) document.restoreHandle(node, handle);
  if (head & kHasAttributes) unpackAttributes(document, node, in);
  if (!document.hasSpans()) return node;
  kNodeSpanFields(in, dom::spanOf(node));
  unpackGap(document, dom::spanOf(node).lead, in);
  unpackGap(document, dom::spanOf(node).tail, in);
  return node;
}

void unpackSubtree(Document& document, Unpacker& in) {
  // The nodes whose further children are yet to come.
  std::vector<Node*> waiting{nullptr};
  while (!waiting.empty()) {
    const auto head = static_cast<uint32_t>(in.number());
    Node& node = unpackNode(document, head, in);
    if (waiting.back()) dom::link(*waiting.back(), node);
    if (!(head & kHasNext)) waiting.pop_back();
    if (head & kHasChildren) waiting.push_back(&node);
  }
}

}  // namespace

void packTree(const Document& document, Packer& out) {
  out.fields(document.hasSpans(), document.style.has_value());
  if (document.hasSpans()) out.fields(document.source);
  if (document.style) kStyleFields(out, *document.style);
  kTraitFields(out, static_cast<const dom::Traits&>(document));
  out.fields(document.inlineNames, document.faults, document.places);
  // The document node and the top of each removed subtree have a handle.
  for (uint32_t handle = 1; handle <= document.handleCount(); handle++) {
    const Node* node = document.nodeOf(handle);
    if (!node || node->parent) continue;
    out.number(true);
    packSubtree(document, *node, out);
  }
  out.number(false);
}

std::unique_ptr<Document> unpackTree(Unpacker& in) {
  auto document = std::make_unique<Document>(in.number());
  const bool hasStyle = in.number();
  if (document->hasSpans()) in.fields(document->source);
  if (hasStyle) kStyleFields(in, document->style.emplace());
  kTraitFields(in, static_cast<dom::Traits&>(*document));
  in.fields(document->inlineNames, document->faults, document->places);
  while (in.number()) unpackSubtree(*document, in);
  document->freeUnrestoredHandles();
  return document;
}

}  // namespace luxml::binding
