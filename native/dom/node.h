#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "base/names.h"

namespace luxml::dom {

// pugixml's numbering.
enum class NodeType : uint8_t { Null, Document, Element, Text, CData, Comment, Pi, Declaration, Doctype };

// Flags of nodes and attributes.
enum Flag : uint16_t {
  kOwnsValue = 1 << 0,        // the value can be given back to the document's heap
  kHasReferences = 1 << 1,    // a marked copy follows the value: see markedValue
  kRepeated = 1 << 2,         // an attribute whose name came before: saved, but never read
  kDefaulted = 1 << 3,        // an attribute that the DTD supplied
  kLayoutSpace = 1 << 4,      // white space that is saved as typed, even where a reader would drop it
  kPairedTags = 1 << 5,       // an element that is written <a></a> when empty
  kInherited = 1 << 6,        // a namespace declaration from where the node once stood: in scope, but no attribute
  kHasSpan = 1 << 7,          // read from the kept source: see span.h
  kChanged = 1 << 8,          // the name, the value or the attributes differ from the source
  kChangedBelow = 1 << 9,     // something in the content differs from the source
  kFromEntity = 1 << 10,      // shares its source, an entity reference, with its neighbours
  kHasPosition = 1 << 11,     // its span says where it was read, whatever has happened to it since
  kMixed = 1 << 12,           // an element that has had real text beside another child: see inline_names.h
  kJoinsNext = 1 << 13,       // was inserted in front of a node, and so stands next to that one
  kPlaced = 1 << 14,          // was inserted, so its lines in the source may have another indentation than it needs
  kAfterBlankLine = 1 << 15,  // a copy of a node that had one before it
};

// White space that the reader dropped. Where two come together, the greater stays.
enum class Blank : uint8_t { None, Space, Break };

// Where an attribute stands in its tag: 0 on the line of what precedes it, else on a line of its own, with one more
// than the indentation that it has beyond its element's.
using Column = uint16_t;
constexpr Column kTabColumn = 1 << 15;  // that indentation is tabs

// Attribute and Node are pugixml's own records, which adopt.cpp takes over where they lie. The links and the value
// keep their meaning; the two words of header and name pointer hold our fields instead.
struct Attribute {
  bool has(Flag flag) const { return (flags & flag) != 0; }
  bool isVisible() const { return (flags & (kRepeated | kInherited)) == 0; }

  uint16_t flags;
  Column column;  // only in an attribute that has no span
  alignas(8) NameId name;
  const char* value;    // never null, ends with a NUL
  Attribute* previous;  // cyclic: the first one's is the last
  Attribute* next;
};

struct Node {
  bool has(Flag flag) const { return (flags & flag) != 0; }
  bool isElement() const { return type == NodeType::Element; }
  bool isText() const { return type == NodeType::Text || type == NodeType::CData; }
  // Text or CDATA that is not empty.
  bool holdsText() const { return isText() && *value != '\0'; }
  Node* lastChild() const { return firstChild ? firstChild->previousCyclic : nullptr; }
  Node* previous() const { return parent && parent->firstChild != this ? previousCyclic : nullptr; }

  NodeType type;
  // They fill their byte, so that a new header is one store.
  Blank lead : 4;  // before the node
  Blank tail : 4;  // before its end tag
  uint16_t flags;
  uint32_t order;     // XPath's to use; 0 in a new node
  NameId name;        // of an element, a PI, a declaration or a doctype; else kNoName
  uint32_t handle;    // JavaScript's number for this node; 0 until it needs one
  const char* value;  // null for an element and the document; else it ends with a NUL
  Node* parent;       // null for the document, and for the top of a removed subtree
  Node* firstChild;
  Node* previousCyclic;  // the first child's is the last
  Node* next;
  Attribute* firstAttribute;
};

[[gnu::always_inline]] inline void prefetchAt(uintptr_t address) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the address is only a hint, and may be outside any object.
  __builtin_prefetch(reinterpret_cast<const void*>(address));
}

// A loaded document's records lie in document order, and so do their values. A walk that calls this for each record
// has memory fetched well before it gets there; a negative distance serves a walk backwards.
template <int kDistance = 8192>
[[gnu::always_inline]] inline void prefetchBeyond(const void* record) {
  prefetchAt(reinterpret_cast<uintptr_t>(record) + kDistance);
}

// For a loop over siblings, which tend to be of one size.
[[gnu::always_inline]] inline void prefetchSiblings(const Node& node) {
  const auto address = reinterpret_cast<uintptr_t>(&node);
  const uintptr_t guess = address + 8 * (reinterpret_cast<uintptr_t>(node.next ? node.next : &node) - address);
  prefetchAt(guess);
}

// The node that follows `node` and its descendants in document order, or null at the end of `top`.
template <typename N>
inline N* nextSkippingChildren(N* node, const Node* top) {
  for (; node != top; node = node->parent) {
    if (node->next) return node->next;
  }
  return nullptr;
}

// The node that follows `node` in document order, or null at the end of `top`.
template <typename N>
inline N* nextInOrder(N* node, const Node* top) {
  return node->firstChild ? node->firstChild : nextSkippingChildren(node, top);
}

// Calls `enter` before, and `leave` after, the children of each node from `top` down. It never recurses.
template <typename N, typename Enter, typename Leave>
inline void walk(N& top, Enter enter, Leave leave) {
  for (N* node = &top;;) {
    prefetchBeyond(node);
    enter(*node);
    if (node->firstChild) {
      node = node->firstChild;
      continue;
    }
    for (;; node = node->parent) {
      leave(*node);
      if (node == &top) return;
      if (node->next) break;
    }
    node = node->next;
  }
}

// The document node, or the top of a removed subtree.
template <typename N>
inline N* topOf(N* node) {
  while (node->parent) node = node->parent;
  return node;
}

// The first element from `node` on among its siblings.
inline Node* elementFrom(Node* node) {
  while (node && !node->isElement()) node = node->next;
  return node;
}

inline Node* firstElement(const Node& parent) { return elementFrom(parent.firstChild); }

inline Node* firstChildOfType(const Node& parent, NodeType type) {
  Node* child = parent.firstChild;
  while (child && child->type != type) child = child->next;
  return child;
}

inline Attribute* findAttribute(const Node& element, NameId name) {
  Attribute* attribute = element.firstAttribute;
  while (attribute && attribute->name != name) attribute = attribute->next;
  return attribute;
}

// The value, with scan::kReferenceMark in place of the "&" of each reference that nothing defines.
template <typename NodeOrAttribute>
inline std::string_view markedValue(const NodeOrAttribute& holder) {
  const std::string_view plain = holder.value;
  return holder.has(kHasReferences) ? std::string_view(holder.value + plain.size() + 1, plain.size()) : plain;
}

// The place in front of `next` among the children of `parent`, or after the last if that is null.
struct Slot {
  Blank blank() const { return next ? next->lead : parent->tail; }
  const Node* previous() const { return next ? next->previous() : parent->lastChild(); }
  bool operator==(const Slot& other) const { return parent == other.parent && next == other.next; }

  const Node* parent;
  const Node* next;
};

inline void setBlank(Node& parent, Node* next, Blank blank) {
  if (next) {
    next->lead = blank;
  } else {
    parent.tail = blank;
  }
}

// Links a node that has no parent in front of `before`, or last if that is null.
inline void link(Node& parent, Node& node, Node* before = nullptr) {
  Node* first = parent.firstChild;
  node.parent = &parent;
  node.next = before;
  if (!first) {
    parent.firstChild = node.previousCyclic = &node;
    return;
  }
  Node* successor = before ? before : first;
  Node* previous = std::exchange(successor->previousCyclic, &node);
  node.previousCyclic = previous;
  (before == first ? parent.firstChild : previous->next) = &node;
}

inline void unlink(Node& node) {
  Node& parent = *node.parent;
  (node.next ? node.next : parent.firstChild)->previousCyclic = node.previousCyclic;
  (parent.firstChild == &node ? parent.firstChild : node.previousCyclic->next) = node.next;
  node.parent = node.next = node.previousCyclic = nullptr;
}

// Unlinks a node, and leaves the white space that stood before it.
inline void unlinkKeepingBlank(Node& node) {
  setBlank(*node.parent, node.next, std::max(Blank{node.lead}, Slot{node.parent, node.next}.blank()));
  node.lead = Blank::None;
  unlink(node);
}

// Links an attribute last.
inline void link(Node& element, Attribute& attribute) {
  Attribute* first = element.firstAttribute;
  attribute.next = nullptr;
  if (!first) {
    element.firstAttribute = attribute.previous = &attribute;
    return;
  }
  attribute.previous = first->previous;
  first->previous = first->previous->next = &attribute;
}

inline void unlink(Node& element, Attribute& attribute) {
  (attribute.next ? attribute.next : element.firstAttribute)->previous = attribute.previous;
  (element.firstAttribute == &attribute ? element.firstAttribute : attribute.previous->next) = attribute.next;
}

}  // namespace luxml::dom
