#include "read/tree_builder.h"

#include "base/unicode.h"
#include "dom/inline_names.h"
#include "dom/text.h"
#include "scan/plain_run.h"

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

template <typename Record>
void writeRecord(const Record& record, Bytes& log) {
  std::memcpy(log.extend(sizeof record), &record, sizeof record);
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
  document.traits.keepsAllSpace = options_.keepsAllSpace;
  levels_.clear();
  levels_.push() = {&document.top(), 0, surroundings, false};
  dropped_.resize(0);
  // Enough for most indented documents.
  dropped_.reserve(std::min(scanner_.rest().size() / 2, size_t{8} << 20));
  inlineSpace_ = kNone;
  blank_ = Blank::None;
  needsTidying_ = false;
}

void TreeBuilder::finish(Offset end) {
  // The end of a fragment is like an end tag.
  if (inlineSpace_ != kNone) settleInlineSpace(NodeType::Null);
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
      needsTidying_ |= document_->traits.lostComments = !options_.comments;
      break;
    case TokenKind::Pi:
      add(NodeType::Pi, token_.name, token_.text);
      needsTidying_ |= document_->traits.lostInstructions = !options_.processingInstructions;
      break;
    case TokenKind::Declaration: addAttributes(add(NodeType::Declaration, token_.name, "")); break;
    case TokenKind::Doctype: add(NodeType::Doctype, token_.name, token_.text); break;
    default: break;
  }
}

[[gnu::always_inline]] inline void TreeBuilder::appendPlain(Node& node) {
  link(*levels_.back().element, node);
  blank_ = Blank::None;
  inlineSpace_ = kNone;
}

template <typename Text>
[[gnu::always_inline]] inline void TreeBuilder::drop(const Text& token) {
  const std::string_view text = token.text;
  Node* parent = levels_.back().element;
  inlineSpace_ = text[0] == '\n' || hasLineBreak(text) ? kNone : dropped_.size();
  blank_ = inlineSpace_ == kNone || blank_ == Blank::Break ? Blank::Break : Blank::Space;
  Node* after = parent->lastChild();
  new (dropped_.extend(sizeof(Dropped)))
      Dropped{after ? after : parent, static_cast<uint8_t>(std::min<size_t>(text.size(), kLongSpace)), !after};
  if (text.size() >= kLongSpace) writeRecord(text.size(), dropped_);
  if constexpr (Text::kIsPlain) {
    simd::copyPadded(text, dropped_.extend(text.size()));
  } else {
    copyText(text, dropped_.extend(text.size()));
    if (document_->hasSpans()) writeRecord(Origin{token.start, token.end, token.fromEntity}, dropped_);
  }
}

template <typename Text>
[[gnu::always_inline]] inline bool TreeBuilder::addText(const Text& token) {
  Level& level = levels_.back();
  if (!token.blank) {
    level.hasText = true;
    if (!std::exchange(level.inside.hasWords, true) && dropped_.size() > level.firstDropped)
      restoreDropped(level.firstDropped);
  } else if (!options_.keepsAllSpace && !level.inside.keepsTyped()) {
    drop(token);
    return true;
  }
  Node* text = nullptr;
  if constexpr (Text::kIsPlain) {
    appendPlain(*(text = &document_->newPlainText(token.text, blank_)));
  } else {
    text = &append(document_->newLeaf(NodeType::Text, kNoName, token.text, token.marked));
  }
  if (token.blank && options_.keepsAllSpace) text->flags |= kLayoutSpace;
  return true;
}

void TreeBuilder::addTextToken() { addText(token_); }

void TreeBuilder::restoreDropped(size_t from) {
  Dropped last{};
  Node* before = nullptr;
  for (const char* at = dropped_.data() + from; at < dropped_.data() + dropped_.size();) {
    const auto dropped = readRecord<Dropped>(at);
    const size_t size = dropped.size == kLongSpace ? readRecord<size_t>(at) : dropped.size;
    Node& text = document_->newLeaf(NodeType::Text, kNoName, {std::exchange(at, at + size), size});
    if (document_->hasSpans()) setOrigin(text, readRecord<Origin>(at));
    Node& parent = dropped.isFirst ? *dropped.anchor : *dropped.anchor->parent;
    // Two runs share a place where `recover` dropped an end tag between them.
    if (dropped.anchor != last.anchor || dropped.isFirst != last.isFirst) {
      before = dropped.isFirst ? parent.firstChild : dropped.anchor->next;
    }
    setBlank(parent, before, Blank::None);
    if (!before && &parent == levels_.back().element) blank_ = Blank::None;
    link(parent, text, before);
    last = dropped;
  }
  dropped_.resize(from);
}

// The last token was white space with no line break, whose fate depends on what comes `next`.
void TreeBuilder::settleInlineSpace(NodeType next) {
  if (keepsInlineSpace(typeOrNull(levels_.back().element->lastChild()), next)) restoreDropped(inlineSpace_);
}

[[gnu::always_inline]] inline void TreeBuilder::enter(Node& element, Surroundings inside) {
  Level& level = levels_.push();
  level.hasText = false;
  level.element = &element;
  level.firstDropped = dropped_.size();
  level.inside.hasWords = inside.hasWords;
  level.inside.preserved = inside.preserved;
}

void TreeBuilder::openToken() {
  if (inlineSpace_ != kNone) settleInlineSpace(NodeType::Element);
  Node& element = append(document_->newNode(NodeType::Element, token_.name));
  Surroundings inside = levels_.back().inside;
  if (!token_.attributes.empty()) {
    addAttributes(element);
    inside = surroundingsIn(token_, names_, inside);
    document_->traits.needsMending |= token_.hasOddNames;
  }
  if (!token_.selfClosing) enter(element, inside);
}

[[gnu::always_inline]] inline void TreeBuilder::open(const scan::PlainTag& tag) {
  if (inlineSpace_ != kNone) settleInlineSpace(NodeType::Element);
  Document& document = *document_;
  Node& element = document.newPlainElement(tag.name, blank_);
  appendPlain(element);
  for (const scan::PlainAttribute& scanned : tag.attributes)
    link(element, document.newPlainAttribute(scanned.name, scanned.value));
  if (!tag.selfClosing) enter(element, levels_.back().inside);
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

[[gnu::always_inline]] inline Node& TreeBuilder::close() {
  Node& element = *levels_.back().element;
  if (inlineSpace_ != kNone) settleInlineSpace(NodeType::Null);
  inlineSpace_ = kNone;
  if (blank_ != Blank::None) element.tail = std::exchange(blank_, Blank::None);
  if (levels_.back().hasText && element.firstChild->next) noteIfMixed(*document_, element);
  levels_.pop();
  return element;
}

void TreeBuilder::closeToken() {
  needsTidying_ |= token_.closes == 0;
  // An end tag may also close elements around a record.
  for (size_t count = token_.closes; count > 0 && levels_.size() > 1; count--) {
    Node& element = close();
    if (!document_->hasSpans()) continue;
    spanOf(element).contentEnd = token_.start;
    spanOf(element).end = count == 1 || token_.fromEntity ? token_.end : token_.start;
  }
}

[[gnu::noinline]] void TreeBuilder::addPlainRun(size_t leastDepth) {
  if (!document_->hasSpans()) scanner_.readPlainRun(*this, leastDepth);
}

Surroundings surroundingsIn(const scan::Token& tag, const NameTable& names, Surroundings outside) {
  for (const scan::TokenAttribute& attribute : tag.attributes) {
    if (names[attribute.name].text() != kXmlSpace) continue;
    outside.applyXmlSpace(attribute.value);
    break;
  }
  return outside;
}

}  // namespace luxml::dom
