#include "read/tree_builder.h"

#include "base/unicode.h"
#include "dom/inline_names.h"
#include "dom/spacing.h"
#include "dom/text.h"

namespace luxml::dom {
namespace {

using scan::TokenKind;

template <typename Record>
Record readRecord(const char*& at) {
  Record record;
  std::memcpy(&record, at, sizeof record);
  at += sizeof record;
  return record;
}

// Removes the comments and processing instructions that are not wanted, and joins the text around them.
void tidy(Document& document, const TreeOptions& options) {
  for (Node* parent = &document.top(); parent; parent = nextInOrder(parent, &document.top())) {
    for (Node* child = parent->firstChild; child;) {
      Node& node = *std::exchange(child, child->next);
      if (node.type == NodeType::Comment ? options.comments
                                         : node.type != NodeType::Pi || options.processingInstructions) {
        continue;
      }
      unlinkKeepingBlank(node);
      document.destroy(node);
    }
    for (Node* first = parent->firstChild; first; first = first->next) {
      Node* last = first;
      while (last->type == NodeType::Text && last->next && last->next->type == NodeType::Text) last = last->next;
      if (last == first) continue;
      const std::string joined = joinMarked(*first, *last);
      document.setValue(*first, joined, scan::isMarked(joined));
      if (document.hasSpans()) spanOf(*first).end = spanOf(*last).end;
      for (const Node* end = last->next; first->next != end;) {
        Node& absorbed = *first->next;
        first->flags |= absorbed.flags & kFromEntity;
        unlink(absorbed);
        document.destroy(absorbed);
      }
    }
  }
}

}  // namespace

void TreeBuilder::start(Document& document, Surroundings surroundings) {
  document_ = &document;
  document.keepsAllSpace = options_.keepsAllSpace;
  levels_.reserve(16);
  levels_.assign(1, {&document.top(), 0, surroundings, false});
  dropped_.resize(0);
  dropped_.reserve(896);
  inlineSpace_ = kNone;
  blank_ = Blank::None;
  needsTidying_ = false;
}

void TreeBuilder::finish(Offset end) {
  // The end of a fragment is like an end tag.
  if (inlineSpace_ != kNone && !levels_.back().element->firstChild) restoreDropped(inlineSpace_);
  levels_.back().element->tail = blank_;
  for (const Level& level : levels_) {
    noteIfMixed(*document_, *level.element);
    if (document_->hasSpans()) spanOf(*level.element).contentEnd = spanOf(*level.element).end = end;
  }
  if (needsTidying_) tidy(*document_, options_);
}

void TreeBuilder::setOrigin(Node& node, Origin origin) {
  node.flags |= kHasSpan | (origin.fromEntity ? kFromEntity : 0) | (options_.positions ? kHasPosition : 0);
  NodeSpan& span = spanOf(node);
  span.start = origin.start;
  span.contentStart = span.contentEnd = span.end = origin.end;
}

[[gnu::always_inline]] inline Node& TreeBuilder::append(Node& node) {
  link(*levels_.back().element, node);
  node.lead = std::exchange(blank_, Blank::None);
  inlineSpace_ = kNone;
  if (document_->hasSpans()) setOrigin(node, {token_.start, token_.end, token_.fromEntity});
  return node;
}

void TreeBuilder::addLeaf(TokenKind kind) {
  const auto add = [this](NodeType type, NameId name, std::string_view value) -> Node& {
    return append(document_->newLeaf(type, name, value));
  };
  switch (kind) {
    case TokenKind::CData:
      add(NodeType::CData, kNoName, token_.text);
      levels_.back().hasText = true;
      break;
    case TokenKind::Comment:
      add(NodeType::Comment, kNoName, token_.text);
      needsTidying_ |= document_->lostComments = !options_.comments;
      break;
    case TokenKind::Pi:
      add(NodeType::Pi, token_.name, token_.text);
      needsTidying_ |= document_->lostInstructions = !options_.processingInstructions;
      break;
    case TokenKind::Declaration: addAttributes(add(NodeType::Declaration, token_.name, "")); break;
    case TokenKind::Doctype: add(NodeType::Doctype, token_.name, token_.text); break;
    default: break;
  }
}

void TreeBuilder::addText() {
  Level& level = levels_.back();
  if (token_.blank && !options_.keepsAllSpace && !level.inside.hasWords && !level.inside.preservesSpace) {
    const std::string_view text = token_.text;
    inlineSpace_ = text[0] == '\n' || hasLineBreak(text) ? kNone : dropped_.size();
    blank_ = inlineSpace_ == kNone || blank_ == Blank::Break ? Blank::Break : Blank::Space;
    char* entry = dropped_.extend(sizeof(Dropped) + roundUp(text.size(), alignof(Dropped)));
    new (entry) Dropped{level.element, level.element->lastChild(), text.size()};
    copyText(text, entry + sizeof(Dropped));
    if (document_->hasSpans()) {
      const Origin origin{token_.start, token_.end, token_.fromEntity};
      std::memcpy(dropped_.extend(sizeof origin), &origin, sizeof origin);
    }
    return;
  }
  if (!token_.blank && !std::exchange(level.inside.hasWords, true) && dropped_.size() > level.firstDropped) {
    restoreDropped(level.firstDropped);
  }
  Node& text = append(document_->newLeaf(NodeType::Text, kNoName, token_.text, token_.marked));
  if (token_.blank && options_.keepsAllSpace) text.flags |= kLayoutSpace;
  level.hasText |= !token_.blank;
}

void TreeBuilder::restoreDropped(size_t from) {
  Dropped last{};
  Node* before = nullptr;
  for (const char* at = dropped_.data() + from; at < dropped_.data() + dropped_.size();) {
    const auto dropped = readRecord<Dropped>(at);
    Node& text = document_->newLeaf(NodeType::Text, kNoName,
                                    {std::exchange(at, at + roundUp(dropped.size, alignof(Dropped))), dropped.size});
    if (document_->hasSpans()) setOrigin(text, readRecord<Origin>(at));
    // Two runs share a place where `recover` dropped an end tag between them.
    if (dropped.parent != last.parent || dropped.after != last.after) {
      before = dropped.after ? dropped.after->next : dropped.parent->firstChild;
    }
    setBlank(*dropped.parent, before, Blank::None);
    if (!before && dropped.parent == levels_.back().element) blank_ = Blank::None;
    link(*dropped.parent, text, before);
    last = dropped;
  }
  dropped_.resize(from);
}

void TreeBuilder::open() {
  if (inlineSpace_ != kNone) {
    const Node* before = levels_.back().element->lastChild();
    if (before && before->isElement()) restoreDropped(inlineSpace_);
  }
  Node& element = append(document_->newNode(NodeType::Element, token_.name));
  Surroundings inside = levels_.back().inside;
  if (!token_.attributes.empty()) {
    addAttributes(element);
    inside.preservesSpace = preservesSpaceIn(token_, names_, inside.preservesSpace);
    document_->needsMending |= token_.hasOddNames;
  }
  if (token_.selfClosing) return;
  // Field by field: copying a struct that was just written in pieces stalls the processor.
  Level& level = levels_.emplace_back();
  level.element = &element;
  level.firstDropped = dropped_.size();
  level.inside = inside;
}

void TreeBuilder::addAttributes(Node& element) {
  for (const scan::TokenAttribute& scanned : token_.attributes) {
    Attribute& attribute = document_->newAttribute(scanned.name, scanned.value, scanned.marked);
    attribute.flags |= (scanned.repeated ? kRepeated : 0) | (scanned.defaulted ? kDefaulted : 0);
    link(element, attribute);
    if (!document_->hasSpans() || !scanned.start || token_.fromEntity) continue;
    attribute.flags |= kHasSpan;
    spanOf(attribute) = {scanner_.offsetOf(scanned.start), scanner_.offsetOf(scanned.valueStart),
                         scanner_.offsetOf(scanned.valueEnd), scanner_.offsetOf(scanned.end)};
  }
}

void TreeBuilder::close(size_t count) {
  needsTidying_ |= count == 0;
  // An end tag may also close elements around a record.
  for (; count > 0 && levels_.size() > 1; count--) {
    Node& element = *levels_.back().element;
    if (inlineSpace_ != kNone && !element.firstChild) restoreDropped(inlineSpace_);
    inlineSpace_ = kNone;
    element.tail = std::exchange(blank_, Blank::None);
    if (levels_.back().hasText) noteIfMixed(*document_, element);
    levels_.pop_back();
    if (!document_->hasSpans()) continue;
    spanOf(element).contentEnd = token_.start;
    spanOf(element).end = count == 1 || token_.fromEntity ? token_.end : token_.start;
  }
}

bool preservesSpaceIn(const scan::Token& tag, const NameTable& names, bool inherited) {
  for (const scan::TokenAttribute& attribute : tag.attributes) {
    if (names[attribute.name].text() == kXmlSpace) return preservesSpace(attribute.value, inherited);
  }
  return inherited;
}

}  // namespace luxml::dom
