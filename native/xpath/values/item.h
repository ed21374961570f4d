#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "dom/document.h"

// The values that a query takes and returns.
namespace luxml::xpath {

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
using Value = std::variant<NodeSet, std::string, double, bool>;

struct Options {
  // A node-set given here may be in any order, and may repeat nodes. Its nodes are of the queried document.
  std::vector<std::pair<std::string, Value>> variables;
  // Prefix and URI. Without this list, names match as they are written.
  std::optional<std::vector<std::pair<std::string, std::string>>> namespaces;
  std::optional<double> timeoutMilliseconds;
  // Calls one of the caller's functions, by its place among the names that the query was compiled with. It may run
  // other queries, but make no edit. Nodes that it gives are in the tree of the context, in any order.
  std::function<Value(size_t callee, const std::vector<Value>& arguments)> callOwn;
};

}  // namespace luxml::xpath
