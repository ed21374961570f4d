#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "dom/document.h"

// Namespaces are not stored: they are read from the xmlns attributes in scope.
namespace luxml::dom {

struct Binding {
  std::string_view prefix;  // "" for the default namespace
  std::string_view uri;     // "" where the prefix is undeclared
};

// The URI that `prefix` has at `node`; "" if it has none. "xml" is always bound.
std::string_view lookUpPrefix(const Document& document, const Node* node, std::string_view prefix);

// The declarations in scope at `node`, nearest first, without those that are hidden or that undeclare.
std::vector<Binding> bindingsInScope(const Document& document, const Node* node);

// The prefixes that names in `top` and below use and that nothing there declares. "" is the default namespace.
std::vector<std::string_view> freePrefixes(const Document& document, const Node& top);

// The name of the attribute that declares `prefix`.
std::string declarationName(std::string_view prefix);

}  // namespace luxml::dom
