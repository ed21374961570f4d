#include "read/adopt.h"

#include <vector>

#include "base/characters.h"
#include "base/simd.h"
#include "dom/doctype.h"
#include "dom/inline_names.h"
#include "dom/space_rule.h"
#include "scan/references.h"

namespace luxml::dom {
namespace {

constexpr int kLookBehind = 16384;

[[gnu::always_inline]] inline std::string_view terminated(const char* text) {
  return {text, static_cast<size_t>(simd::find(text, [](simd::Bytes bytes) { return bytes == 0; }) - text)};
}

void overwrite(const char* value, std::string_view shorter) {
  *std::copy(shorter.begin(), shorter.end(), const_cast<char*>(value)) = '\0';
}

void useLineFeeds(const char* value) {
  if (!std::strchr(value, '\r')) return;
  std::string normalised;
  scan::appendWithLineFeeds(normalised, value);
  overwrite(value, normalised);
}

// Walks the tree backwards with a cursor in the source. Parsing in place leaves the white space between tags and the
// end tags as they were, and every node points to its own start, so each dropped run lies just before the cursor.
// The cursor never passes the start of the parsed text, whatever pugixml has left there.
class Adopter {
 public:
  Adopter(Document& document, size_t offset, size_t maxDepth)
      : document_(document),
        maxDepth_(maxDepth),
        start_(document.source.data() + offset),
        cursor_(document.source.data() + document.source.size()),
        xmlSpace_(document.names.intern(kXmlSpace)) {
    if (!document.dtd) return;
    for (const scan::ElementRules& rules : document.dtd->elements.all()) {
      if (rules.changesAttributes()) factsOf(document.names.intern(rules.name)).rules = &rules;
    }
  }

  bool adoptTopLevel(Node& node) {
    const NodeType type = PugixmlHeader(&node).type();
    if (type != NodeType::Element && type != NodeType::Comment && type != NodeType::Pi) return false;
    skipSpace();
    for (Node* next = &node; next;) {
      Node* done = next;
      if (enter(*next)) {
        if (levels_.size() > maxDepth_) return false;
        next = next->lastChild();
        skipGapAfter(*next);
        continue;
      }
      if (done->isElement() && levels_.size() >= maxDepth_) return false;
      while (!levels_.empty() && done->parent->firstChild == done) {
        done = done->parent;
        skipGapInside(*done);
        if (levels_.back().hasText) noteIfMixed(document_, *done);
        cursor_ = levels_.back().start;
        levels_.pop_back();
      }
      next = levels_.empty() ? nullptr : done->previousCyclic;
      if (next) skipGapAfter(*next);
    }
    document_.nodeCount += std::exchange(count_, 0);
    return !isLost_;
  }

 private:
  struct Level : Surroundings {
    char* start;
    bool hasText;  // of its own, beside another child
  };
  struct NameFacts {
    const Node* lastOwner = nullptr;  // the latest element with an attribute of this name
    const scan::ElementRules* rules = nullptr;
  };

  NameFacts& factsOf(NameId name) {
    if (name >= facts_.size()) facts_.resize(2 * document_.names.size());
    return facts_[name];
  }

  void setHeader(Node& node, NodeType type, NameId name) {
    prefetchBeyond<-kLookBehind>(&node);
    node.type = type;
    node.lead = node.tail = Blank::None;
    node.flags = 0;
    node.order = 0;
    node.name = name;
    node.handle = 0;
    count_++;
  }

  // With the cursor at the node's end. True if its children are next; else the cursor moves to its start.
  bool enter(Node& node) {
    const PugixmlHeader header(&node);
    const NodeType type = header.type();
    if (type == NodeType::Element) return enterElement(node, terminated(header.name));
    if (type == NodeType::Pi) {
      setHeader(node, type, document_.names.intern(header.name));
      if (!node.value) node.value = document_.names[kNoName].data;
      useLineFeeds(node.value);
      cursor_ = header.name - 2;
    } else {
      setHeader(node, type, kNoName);
      if (type != NodeType::Comment) levels_.back().hasText = node.next || node.previous();
      cursor_ = const_cast<char*>(node.value) - (type == NodeType::Text ? 0 : type == NodeType::Comment ? 4 : 9);
    }
    return false;
  }

  bool enterElement(Node& element, std::string_view name) {
    setHeader(element, NodeType::Element, document_.names.internPadded(name));
    prefetchBeyond<-kLookBehind / 8>(name.data());
    Level level = levels_.empty() ? Level{} : levels_.back();
    level.hasText = false;
    level.start = const_cast<char*>(name.data()) - 1;
    if (element.firstAttribute) adoptAttributes(element, level);
    if (element.name < facts_.size() && facts_[element.name].rules) applyRules(element, level);

    Node* first = element.firstChild;
    if (first && !first->next && PugixmlHeader(first).type() == NodeType::Text) {
      setHeader(*first, NodeType::Text, kNoName);
      cursor_ = level.start;
      return false;
    }
    // The "/" of <a/> is the NUL that ends the name.
    if (!first && roomBehind() >= 2 && (cursor_[-2] == '/' || cursor_[-2] == '\0')) {
      cursor_ = level.start;
      return false;
    }
    for (const Node* child = first; child && !level.hasWords; child = child->next) {
      prefetchSiblings(*child);
      level.hasWords = PugixmlHeader(child).type() == NodeType::Text;
    }
    skipEndTag(name.size());
    levels_.push_back(level);
    if (first) return true;
    skipGapInside(element);
    levels_.pop_back();
    cursor_ = level.start;
    return false;
  }

  void adoptAttributes(Node& element, Level& level) {
    const bool hasSeveral = element.firstAttribute->next != nullptr;
    for (Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next) {
      prefetchBeyond<-kLookBehind>(attribute);
      const NameId name = document_.names.internPadded(terminated(PugixmlHeader(attribute).name));
      const bool repeated = hasSeveral && std::exchange(factsOf(name).lastOwner, &element) == &element;
      attribute->flags = repeated ? kRepeated : 0;
      attribute->column = 0;
      attribute->name = name;
      if (name == xmlSpace_ && !repeated) level.applyXmlSpace(attribute->value);
    }
  }

  void applyRules(Node& element, Level& level) {
    const scan::ElementRules& rules = *facts_[element.name].rules;
    for (Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next) {
      if (!rules.anyTokenized || !std::strchr(attribute->value, ' ')) continue;
      const scan::AttributeRule* rule = rules.attributes.find(document_.nameOf(*attribute));
      if (rule && rule->tokenized) overwrite(attribute->value, scan::collapseSpaces(attribute->value));
    }
    addDefaults(document_, element, rules);
    if (const Attribute* space = findAttribute(element, xmlSpace_)) {
      level.preserved = !levels_.empty() && levels_.back().preserved;
      level.applyXmlSpace(space->value);
    }
  }

  size_t roomBehind() const { return static_cast<size_t>(cursor_ - start_); }

  void moveBack(size_t count) {
    isLost_ |= count > roomBehind();
    cursor_ -= std::min(count, roomBehind());
  }

  void skipEndTag(size_t nameSize) {
    moveBack(1);
    while (cursor_ > start_ && isSpace(cursor_[-1])) cursor_--;
    moveBack(nameSize + 2);
    // The "<" may have become the NUL that ends a text.
    isLost_ |= cursor_[1] != '/';
  }

  // Moves the cursor back over white space, and says whether that had a line break.
  bool skipSpace() {
    bool anyBreak = false;
    while (roomBehind() >= simd::kWidth) {
      const simd::Bytes bytes = simd::load(cursor_ - simd::kWidth);
      const uint32_t others = simd::bits(~simd::spaces(bytes));
      const size_t kept = others ? 32 - __builtin_clz(others) : 0;
      anyBreak |= simd::bits((bytes == '\n') | (bytes == '\r')) >> kept != 0;
      cursor_ -= simd::kWidth - kept;
      if (others) return anyBreak;
    }
    while (cursor_ > start_ && isSpace(cursor_[-1])) anyBreak |= isLineBreak(*--cursor_);
    return anyBreak;
  }

  void skipGapAfter(Node& node) {
    const NodeType type = PugixmlHeader(&node).type();
    if (type == NodeType::Text) return;
    skipGap(*node.parent, type, node.next);
  }

  void skipGapInside(Node& element) { skipGap(element, NodeType::Null, element.firstChild); }

  [[gnu::always_inline]] void skipGap(Node& parent, NodeType previous, Node* before) {
    char* end = cursor_;
    const bool anyBreak = skipSpace();
    if (cursor_ == end) return;
    if (dropsSpace(levels_.back(), anyBreak, previous, typeOrNull(before))) {
      return setBlank(parent, before, anyBreak ? Blank::Break : Blank::Space);
    }
    *end = '\0';
    if (anyBreak) useLineFeeds(cursor_);
    Node& text = document_.newNode(NodeType::Text);
    text.value = cursor_;
    link(parent, text, before);
  }

  Document& document_;
  size_t maxDepth_;
  char* const start_;
  char* cursor_;
  bool isLost_ = false;  // the source was not as pugixml is known to leave it
  NameId xmlSpace_;
  size_t count_ = 0;
  std::vector<Level> levels_;
  std::vector<NameFacts> facts_;
};

}  // namespace

bool adopt(Document& document, Node* first, size_t offset, size_t maxDepth) {
  Adopter adopter(document, offset, maxDepth);
  Node* following = nullptr;
  for (Node* node = first->previousCyclic; following != first;) {
    Node* previous = node->previousCyclic;
    if (!adopter.adoptTopLevel(*node)) return false;
    link(document.top(), *node, following);
    following = std::exchange(node, previous);
  }
  return true;
}

}  // namespace luxml::dom
