#pragma once

#include <string>
#include <string_view>

#include "base/characters.h"
#include "search/deadline.h"
#include "search/item.h"

// XPath's data model, read from the tree.
namespace luxml::search {

// Namespace nodes have the ranks from 1, and attributes those from here.
constexpr uint32_t kFirstAttributeRank = uint32_t{1} << 31;

inline bool isInTree(const Item& item) { return item.rank == 0; }
inline bool isSame(const Item& a, const Item& b) { return a.node == b.node && a.rank == b.rank; }
inline dom::Node* parentOf(const Item& item) { return isInTree(item) ? item.node->parent : item.node; }

// Its node is null if `item` has no such attribute. `name` declares no namespace.
inline Item attributeOf(const Item& item, NameId name, Deadline& deadline) {
  if (!isInTree(item) || !item.node->isElement()) return {};
  uint32_t passed = 0;
  const dom::Attribute* attribute = item.node->firstAttribute;
  for (; attribute && attribute->name != name; attribute = attribute->next) passed++;
  deadline.spend(passed + 1);
  if (!attribute || attribute->has(dom::kRepeated)) return {};
  return {item.node, attribute, kFirstAttributeRank + passed};
}

// Whether this Text or CData node is the first of a run that holds any text.
inline bool startsTextNode(const dom::Node& text) {
  if (const dom::Node* previous = text.previous(); previous && previous->isText()) return false;
  for (const dom::Node* part = &text; part && part->isText(); part = part->next) {
    if (*part->value != '\0') return true;
  }
  return false;
}

inline bool isNode(const dom::Node& node) {
  if (node.isText()) return startsTextNode(node);
  return node.type != dom::NodeType::Declaration && node.type != dom::NodeType::Doctype;
}

// The node that stands for `node`: for text, the first of its run.
inline dom::Node* representativeOf(dom::Node* node) {
  while (node->isText() && node->previous() && node->previous()->isText()) node = node->previous();
  return node;
}

// The string value where the tree holds it in one piece, as it mostly does; else null.
inline const char* storedValue(const Item& item) {
  if (item.attribute) return item.attribute->value;
  if (item.isNamespace) return kXmlNamespace.data();
  const dom::Node& node = *item.node;
  switch (node.type) {
    case dom::NodeType::Document:
    case dom::NodeType::Element: {
      const dom::Node* child = node.firstChild;
      if (!child) return "";
      return child->isText() && !child->next ? child->value : nullptr;
    }
    case dom::NodeType::Text:
    case dom::NodeType::CData: return node.next && node.next->isText() ? nullptr : node.value;
    case dom::NodeType::Comment:
    case dom::NodeType::Pi: return node.value;
    default: return "";
  }
}

// The string value of a node that has no storedValue.
std::string_view joinedValue(const dom::Node& node, std::string& scratch, Deadline& deadline);
// Compares piece by piece, and so stops at the first difference.
bool joinedValueEquals(const dom::Node& node, std::string_view text, Deadline& deadline);

// The view points into the document or into `scratch`.
inline std::string_view stringValueOf(const Item& item, std::string& scratch, Deadline& deadline) {
  const char* stored = storedValue(item);
  if (!stored) return joinedValue(*item.node, scratch, deadline);
  const std::string_view value = stored;
  deadline.spendOnText(value.size());
  return value;
}

// What name() and local-name() give.
std::string_view qualifiedNameOf(const NameTable& names, const Item& item);
std::string_view localNameOf(const NameTable& names, const Item& item);

}  // namespace luxml::search
