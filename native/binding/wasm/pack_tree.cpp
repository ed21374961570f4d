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

static_assert(sizeof(dom::SpannedNode) == sizeof(Node) + sizeof(dom::NodeSpan), "pack the new field too");
static_assert(sizeof(dom::SpannedAttribute) == sizeof(Attribute) + sizeof(dom::AttributeSpan),
              "pack the new field too");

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
  const auto& [data, size, owned] = gap;
  if (!data) return out.fields(GapKind::Unset);
  if (!owned) return out.fields(GapKind::InSource, data - document.source.data(), size_t{size});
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

// This and packNode bind every member, so that a new one fails to compile until it is listed here.
void packAttribute(const Document& document, const Attribute& attribute, Packer& out) {
  const auto& [flags, column, name, value, previous, next] = attribute;
  notPacked(previous);  // linking restores it
  out.number(uint64_t{column} << 17 | flags << 1 | (next != nullptr));
  out.number(name);
  out.text(dom::markedValue(attribute));
  if (document.hasSpans()) kAttributeSpanFields(out, dom::spanOf(attribute));
}

void packNode(const Document& document, const Node& node, Packer& out) {
  const auto& [type, lead, tail, flags, order, name, handle, value, parent, firstChild, previousCyclic, next,
               firstAttribute] = node;
  notPacked(parent, previousCyclic);  // linking restores them
  notPacked(order);                   // belongs to the query cache
  out.number(static_cast<uint32_t>(type) | (value ? kHasValue : 0) | (firstAttribute ? kHasAttributes : 0) |
             (firstChild ? kHasChildren : 0) | (next ? kHasNext : 0) | uint32_t{flags} << kFlagShift);
  out.number(name << 4 | static_cast<uint32_t>(lead) << 2 | static_cast<uint32_t>(tail));
  if (value) out.text(dom::markedValue(node));
  out.number(handle);
  for (const Attribute* attribute = firstAttribute; attribute; attribute = attribute->next)
    packAttribute(document, *attribute, out);
  if (!document.hasSpans()) return;
  kNodeSpanFields(out, dom::spanOf(node));
  packGap(document, dom::spanOf(node).lead, out);
  packGap(document, dom::spanOf(node).tail, out);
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
  node.handle = static_cast<uint32_t>(in.number());
  if (head & kHasAttributes) unpackAttributes(document, node, in);
  if (!document.hasSpans()) return node;
  kNodeSpanFields(in, dom::spanOf(node));
  unpackGap(document, dom::spanOf(node).lead, in);
  unpackGap(document, dom::spanOf(node).tail, in);
  return node;
}

void unpackSubtree(Document& document, std::vector<Node*>& handles, Unpacker& in) {
  // The nodes whose further children are yet to come.
  std::vector<Node*> waiting{nullptr};
  while (!waiting.empty()) {
    const auto head = static_cast<uint32_t>(in.number());
    Node& node = unpackNode(document, head, in);
    if (node.handle) handles[node.handle - 1] = &node;
    if (waiting.back()) dom::link(*waiting.back(), node);
    if (!(head & kHasNext)) waiting.pop_back();
    if (head & kHasChildren) waiting.push_back(&node);
  }
}

}  // namespace

}  // namespace luxml::binding

namespace luxml::dom {

class DocumentPacker {
 public:
  static void pack(const Document& document, binding::Packer& out) {
    out.fields(document.hasSpans(), document.style.has_value(), document.handles_.size());
    plainFields(out, document);
    // The document node and the top of each removed subtree have a handle.
    for (const Node* top : document.handles_) {
      if (!top || top->parent) continue;
      out.number(true);
      for (const Node* node = top; node; node = nextInOrder(node, top)) binding::packNode(document, *node, out);
    }
    out.number(false);
  }

  static std::unique_ptr<Document> unpack(binding::Unpacker& in) {
    auto document = std::make_unique<Document>(in.number());
    if (in.number()) document->style.emplace();
    document->handles_.resize(in.number());
    plainFields(in, *document);
    while (in.number()) binding::unpackSubtree(*document, document->handles_, in);
    for (uint32_t handle = 1; handle <= document->handles_.size(); handle++) {
      if (!document->nodeOf(handle)) document->freeHandles_.push_back(handle);
    }
    return document;
  }

 private:
  // Binds every member, so that a new one fails to compile until it is listed here.
  template <typename Stream, typename Self>
  static void plainFields(Stream& stream, Self& document) {
    auto& [traits, names, heap, source, dtd, inlineNames, faults, places, style, nodeCount, structureVersion, idVersion,
           queryCache, shortcuts, hasSpans, top, handles, freeHandles, lineMarks] = document;
    binding::kTraitFields(stream, traits);
    if (hasSpans) stream.fields(source);
    if (style) binding::kStyleFields(stream, *style);
    stream.fields(inlineNames, faults, places);
    binding::notPacked(names, dtd);                                  // the Context has them
    binding::notPacked(heap, nodeCount, top, handles, freeHandles);  // made again along with the nodes
    binding::notPacked(queryCache, shortcuts, lineMarks);            // made again on demand
    binding::notPacked(structureVersion, idVersion);                 // tell only those caches of a change
  }
};

}  // namespace luxml::dom

namespace luxml::binding {

void packTree(const Document& document, Packer& out) { dom::DocumentPacker::pack(document, out); }
std::unique_ptr<Document> unpackTree(Unpacker& in) { return dom::DocumentPacker::unpack(in); }

}  // namespace luxml::binding
