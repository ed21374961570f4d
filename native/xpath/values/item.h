#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "datatypes/numbers.h"
#include "search/item.h"

// The values that a query takes and returns.
namespace luxml::xpath {

using namespace search;
using namespace datatypes;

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
