#include "dom/namespaces.h"

#include <unordered_map>
#include <unordered_set>

#include "base/characters.h"

namespace luxml::dom {
namespace {

template <typename Visit>
void forEachDeclaration(const Document& document, const Node& element, Visit visit) {
  for (const Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next) {
    const Name& name = document.names[attribute->name];
    if (name.declaresNamespace() && !attribute->has(kRepeated)) visit(Binding{name.declaredPrefix(), attribute->value});
  }
}

}  // namespace

std::string declarationName(std::string_view prefix) {
  return prefix.empty() ? "xmlns" : "xmlns:" + std::string(prefix);
}

std::string_view lookUpPrefix(const Document& document, const Node* node, std::string_view prefix) {
  if (prefix == "xml") return kXmlNamespace;
  const NameId name = document.names.find(declarationName(prefix));
  if (name == kNoName) return {};
  for (; node; node = node->parent) {
    if (const Attribute* declaration = findAttribute(*node, name)) return declaration->value;
  }
  return {};
}

std::vector<Binding> bindingsInScope(const Document& document, const Node* node) {
  std::vector<Binding> bindings;
  std::unordered_set<std::string_view> seen;
  for (; node; node = node->parent) {
    forEachDeclaration(document, *node, [&](Binding binding) {
      if (seen.insert(binding.prefix).second && !binding.uri.empty()) bindings.push_back(binding);
    });
  }
  return bindings;
}

std::vector<std::string_view> freePrefixes(const Document& document, const Node& top) {
  std::vector<std::string_view> found;
  // How many open elements declare each prefix. A free prefix counts as declared once it is listed.
  std::unordered_map<std::string_view, size_t> declared;
  const auto use = [&](std::string_view prefix) {
    if (prefix == "xml" || declared[prefix] > 0) return;
    declared[prefix]++;
    found.push_back(prefix);
  };
  walk(
      top,
      [&](const Node& node) {
        if (!node.isElement()) return;
        forEachDeclaration(document, node, [&](Binding binding) { declared[binding.prefix]++; });
        use(document.names[node.name].prefix());
        for (const Attribute* attribute = node.firstAttribute; attribute; attribute = attribute->next) {
          const Name& name = document.names[attribute->name];
          if (name.prefixSize > 0 && !name.declaresNamespace()) use(name.prefix());
        }
      },
      [&](const Node& node) {
        forEachDeclaration(document, node, [&](Binding binding) { declared[binding.prefix]--; });
      });
  return found;
}

}  // namespace luxml::dom
