#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"
#include "base/line_counter.h"
#include "base/memory.h"
#include "base/names.h"
#include "base/unicode.h"
#include "dom/heap.h"
#include "dom/node.h"
#include "dom/span.h"
#include "scan/dtd.h"

namespace luxml::dom {

// Data that a higher layer has computed about a document, and caches with it.
struct DocumentCache {
  virtual ~DocumentCache() = default;
  virtual size_t memoryUsed() const = 0;
};

// How a preserved source is laid out.
struct SourceStyle {
  std::string_view stepAt(size_t depth) const { return depth < steps.size() ? steps[depth] : commonStep; }

  std::string newline = "\n";
  std::vector<std::string> steps;  // what the children at each depth are indented by; none if no line is
  std::string commonStep;
  bool spacesEmptyTags = true;  // <a /> and not <a/>
  char quote = '"';
};

// What the latest searches for an element by name have passed over: see lookup.h.
struct Shortcuts {
  struct Start {
    const Node* parent = nullptr;
    NameId name = kNoName;
    Node* passed = nullptr;  // no child up to this one has the name
  };
  struct Sibling {
    const Node* from = nullptr;
    NameId name = kNoName;
    bool isForwards = false;
    Node* found = nullptr;
    uint64_t structureVersion = 0;
  };

  std::array<Start, 8> starts;
  size_t oldestStart = 0;
  Sibling sibling;
};

// What sets a document apart from plain XML.
struct Traits {
  bool isHtml = false;          // edits follow HTML's rules for names
  bool needsMending = false;    // may hold what XML forbids: see edit/mend.h
  bool allowsAnyColon = false;  // was read without the namespace rules
  bool keepsAllSpace = false;   // was read with all its white space, so a save adds none unasked
  bool lostComments = false;    // were left out when it was read
  bool lostInstructions = false;
  bool hadOtherDtd = false;  // a removed subtree may owe something to a DTD that no longer applies
};

// Owns a tree, the subtrees removed from it, and their text. It checks nothing: see edit/editor.h for that.
class Document {
 public:
  explicit Document(bool hasSpans = false) : hasSpans_(hasSpans) {}
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;

  Node& top() { return top_; }
  const Node& top() const { return top_; }
  bool hasSpans() const { return hasSpans_; }
  std::string_view nameOf(const Node& node) const { return names[node.name].text(); }
  std::string_view nameOf(const Attribute& attribute) const { return names[attribute.name].text(); }

  // New records are not linked. A value may hold reference marks only if `marked` says so.
  [[gnu::always_inline]] Node& newNode(NodeType type, NameId name = kNoName) {
    char* room = heap.allocate(hasSpans_ ? sizeof(SpannedNode) : sizeof(Node));
    return start(hasSpans_ ? *new (room) SpannedNode{} : *new (room) Node, type, name, Blank::None);
  }
  Node& newLeaf(NodeType type, NameId name, std::string_view value, bool marked = false) {
    const char* stored = store(value, marked);
    Node& node = newNode(type, name);
    node.value = stored;
    node.flags = valueFlags(marked);
    return node;
  }
  Attribute& newAttribute(NameId name, std::string_view value, bool marked = false) {
    const char* stored = store(value, marked);
    Attribute* attribute = hasSpans_ ? new (heap.allocate(sizeof(SpannedAttribute))) SpannedAttribute{}
                                     : new (heap.allocate(sizeof(Attribute))) Attribute{};
    attribute->name = name;
    attribute->value = stored;
    attribute->flags = valueFlags(marked);
    return *attribute;
  }

  // The same, but quicker, for reading a document without spans. A value is readable for 16 bytes past its end.
  [[gnu::always_inline]] Node& newPlainElement(NameId name, Blank lead) {
    char* room = heap.arena.allocate(sizeof(Node));
    prefetchBeyond<kWriteAhead>(room);
    return start(*new (room) Node, NodeType::Element, name, lead);
  }
  [[gnu::always_inline]] Node& newPlainText(std::string_view value, Blank lead) {
    char* room = storePadded(value, sizeof(Node));
    Node& text = start(*new (room) Node, NodeType::Text, kNoName, lead);
    text.flags = plainFlags(value);
    text.value = room + sizeof(Node);
    return text;
  }
  [[gnu::always_inline]] Attribute& newPlainAttribute(NameId name, std::string_view value) {
    char* room = storePadded(value, sizeof(Attribute));
    return *new (room) Attribute{plainFlags(value), 0, name, room + sizeof(Attribute), {}, {}};
  }

  template <typename NodeOrAttribute>
  void setValue(NodeOrAttribute& holder, std::string_view value, bool marked = false) {
    const char* stored = store(value, marked);
    freeValue(holder.value, holder.flags);
    holder.value = stored;
    holder.flags = (holder.flags & ~kHasReferences) | valueFlags(marked);
  }
  void setGap(Gap& gap, std::string_view text);
  // Makes `right` all but the last `cutLeft` bytes of `left`, then `seam`, then itself without its first `cutRight`.
  // It takes time for the shorter of the two, so that a long run of removals stays linear. `left` is cleared.
  void joinGaps(Gap& left, size_t cutLeft, std::string_view seam, size_t cutRight, Gap& right);
  void clearGap(Gap& gap) noexcept;

  // Frees an unlinked subtree, with its handles.
  void destroy(Node& top) noexcept;
  void destroy(Attribute& attribute) noexcept;

  // Handles are small numbers from 1 that stand for nodes in JavaScript, which never holds a pointer.
  uint32_t handleOf(Node& node) { return node.handle ? node.handle : newHandle(node); }
  // Null if the handle stands for nothing.
  Node* nodeOf(uint32_t handle) const { return handle - 1 < handles_.size() ? handles_[handle - 1] : nullptr; }

  // For a document with spans.
  Place placeOf(Offset offset);
  size_t memoryUsed() const;

  Traits traits;
  NameTable names;
  Heap heap;
  PaddedText source;                     // parsed in place, or kept whole if the document has spans
  std::shared_ptr<const scan::Dtd> dtd;  // null if there is no doctype
  std::vector<bool> inlineNames;         // by NameId: see inline_names.h
  std::vector<Error> faults;             // what `recover` passed over
  std::vector<Place> places;             // of a record's tokens, in order: it has spans but no source
  std::optional<SourceStyle> style;      // set if the source is preserved

  size_t nodeCount = 1;           // removed nodes too, until they are destroyed
  uint64_t structureVersion = 0;  // grows when a node is linked, unlinked or renamed
  uint64_t idVersion = 0;         // grows when an attribute that is an ID changes
  std::unique_ptr<DocumentCache> queryCache;
  std::unique_ptr<Shortcuts> shortcuts;

 private:
  // On WebAssembly, saves and restores every field. That build fails until a new field is listed there.
  friend class DocumentPacker;

  // Field by field: GCC clears a whole node with `rep stos`, which takes a tenth of the time of a parse.
  [[gnu::always_inline]] Node& start(Node& node, NodeType type, NameId name, Blank lead) {
    nodeCount++;
    node.type = type;
    node.lead = lead;
    node.tail = Blank::None;
    node.flags = 0;
    node.order = node.handle = 0;
    node.name = name;
    node.value = nullptr;
    node.parent = node.firstChild = node.previousCyclic = node.next = nullptr;
    node.firstAttribute = nullptr;
    return node;
  }
  static uint16_t valueFlags(bool marked) { return marked ? kOwnsValue | kHasReferences : kOwnsValue; }
  const char* store(std::string_view value, bool marked) {
    if (marked) return storeMarked(value);
    char* copy = heap.allocate(value.size() + 1);
    copyText(value, copy);
    copy[value.size()] = '\0';
    return copy;
  }
  static constexpr int kWriteAhead = 1024;
  // A long value stays in the arena until the document goes.
  static uint16_t plainFlags(std::string_view value) { return Heap::isPooled(value.size() + 1) ? kOwnsValue : 0; }
  // Gives room for a record, which the value follows.
  [[gnu::always_inline]] char* storePadded(std::string_view value, size_t recordSize) {
    char* room = heap.arena.allocate(recordSize + roundUp(value.size() + 1, 8));
    prefetchBeyond<kWriteAhead>(room);
    // The arena allows the spare bytes that a padded copy writes, but AddressSanitizer would report them.
    if constexpr (kSanitized) {
      std::memcpy(room + recordSize, value.data(), value.size());
    } else {
      simd::copyPadded(value, room + recordSize);
    }
    room[recordSize + value.size()] = '\0';
    return room;
  }
  const char* storeMarked(std::string_view value);
  void freeValue(const char* value, uint16_t flags) noexcept;
  uint32_t newHandle(Node& node);
  Gap newGap(std::initializer_list<std::string_view> pieces, size_t room);

  bool hasSpans_;
  SpannedNode top_{{NodeType::Document, {}, {}, 0, 0, kNoName, 0, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr},
                   {}};
  std::vector<Node*> handles_;
  std::vector<uint32_t> freeHandles_;
  std::vector<LineCounter> lineMarks_;  // one for each kLineMarkStep bytes of the source, made on demand
};

// Owns a subtree that is not linked yet, so that a failure frees it.
struct SubtreeDeleter {
  void operator()(Node* top) const { document->destroy(*top); }
  Document* document;
};
using Subtree = std::unique_ptr<Node, SubtreeDeleter>;

}  // namespace luxml::dom
