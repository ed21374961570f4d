#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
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

// The prefixes that `top` and its descendants use and that they do not declare. "" is the default namespace.
// A p:name in a value or a text counts as a use, as in xsi:type; so do the bare prefixes and names of known attributes.
std::unordered_set<std::string_view> freePrefixes(const Document& document, const Node& top);

// The declarations that `element` has to carry when it stands alone.
std::vector<Binding> bindingsToCarry(const Document& document, const Node& element);

// The name of the attribute that declares `prefix`.
std::string declarationName(std::string_view prefix);

// Keeps declarations in scope for an element that has lost its ancestors, unless it has its own of that name.
void inherit(Document& document, Node& node, const std::vector<Binding>& bindings);

// For an element that was just linked: declares what it inherited and still needs, and forgets the rest.
void settleNamespaces(Document& document, Node& element);

// The bindings during a walk down a tree, so that no look-up has to climb.
class NamespaceScope {
 public:
  // Starts with what is in scope inside `around`, which may be null.
  NamespaceScope(const Document& document, const Node* around);

  void enter(const Node& element);
  void leave(const Node& element);
  // For the rest of the walk, but where an element that is entered later declares the prefix.
  void bind(Binding binding) { uris_[binding.prefix].push_back(binding.uri); }
  std::string_view uriOf(std::string_view prefix) const;

 private:
  const Document& document_;
  std::unordered_map<std::string_view, std::vector<std::string_view>> uris_;
};

const Attribute* attributeInNamespace(const Document& document, const Node& element, std::string_view uri,
                                      std::string_view localName);
Node* childInNamespace(const Document& document, const Node& parent, std::string_view uri, std::string_view localName);

}  // namespace luxml::dom
