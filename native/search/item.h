#pragma once

#include <vector>

#include "dom/document.h"

// Finding nodes, for XPath 1.0 and 3.1 alike: the axes, the indexes and document order.
namespace luxml::search {

// A node of XPath's data model.
struct Item {
  // For adjacent text and CDATA, the first of them. For an attribute or a namespace node, its element.
  dom::Node* node = nullptr;
  // The attribute; or, for a namespace node, the declaration that makes it (null for "xml").
  const dom::Attribute* attribute = nullptr;
  // 0 for a node of the tree; else what orders the namespace nodes and attributes of one element.
  uint32_t rank = 0;
  bool isNamespace = false;
};

// In document order, without repeats.
using NodeSet = std::vector<Item>;

}  // namespace luxml::search
