#pragma once

#include <optional>
#include <set>
#include <unordered_set>

#include "dom/document.h"

namespace luxml::dom {

enum class CanonicalMethod : uint32_t { V10, V11, Exclusive };

// An XPath node-set. Of adjacent texts it has the first.
struct Subset {
  std::unordered_set<const Node*> nodes;
  std::unordered_set<const Attribute*> attributes;
  std::set<std::pair<const Node*, std::string_view>> namespaces;  // an element and a prefix
};

struct CanonicalOptions {
  CanonicalMethod method = CanonicalMethod::V10;
  bool comments = false;
  std::vector<std::string> inclusivePrefixes;  // "" is the default namespace
  std::unordered_set<const Node*> excluded;
  std::optional<Subset> subset;
};

}  // namespace luxml::dom
