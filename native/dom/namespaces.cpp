#include "dom/namespaces.h"

#include <unordered_set>

#include "base/characters.h"

namespace luxml::dom {
namespace {

template <typename Visit>
void forEachDeclaration(const Document& document, const Node& element, Visit visit, uint16_t skipped = kRepeated) {
  for (const Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next) {
    const Name& name = document.names[attribute->name];
    if (name.declaresNamespace() && !(attribute->flags & skipped)) {
      visit(Binding{name.declaredPrefix(), attribute->value});
    }
  }
}

void inherit(Document& document, Node& element, NameId declaration, std::string_view uri) {
  if (findAttribute(element, declaration)) return;
  Attribute& attribute = document.newAttribute(declaration, uri);
  attribute.flags |= kInherited;
  link(element, attribute);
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
  const auto enter = [&](const Node& node) {
    if (!node.isElement()) return;
    forEachDeclaration(
        document, node, [&](Binding binding) { declared[binding.prefix]++; }, kRepeated | kInherited);
    use(document.names[node.name].prefix());
    for (const Attribute* attribute = node.firstAttribute; attribute; attribute = attribute->next) {
      const Name& name = document.names[attribute->name];
      if (name.declaresNamespace()) continue;
      if (name.prefixSize > 0) use(name.prefix());
      const char* colon = std::strchr(attribute->value, ':');
      if (colon && isQualifiedName(attribute->value)) use({attribute->value, size_t(colon - attribute->value)});
    }
  };
  const auto leave = [&](const Node& node) {
    if (!node.isElement()) return;
    forEachDeclaration(
        document, node, [&](Binding binding) { declared[binding.prefix]--; }, kRepeated | kInherited);
  };
  walk(top, enter, leave);
  return found;
}

std::vector<Binding> bindingsToCarry(const Document& document, const Node& element) {
  std::vector<Binding> bindings = bindingsInScope(document, &element);
  if (bindings.empty()) return bindings;
  const std::vector<std::string_view> used = freePrefixes(document, element);
  const std::unordered_set<std::string_view> needed(used.begin(), used.end());
  const auto isUnused = [&](Binding binding) { return needed.count(binding.prefix) == 0; };
  bindings.erase(std::remove_if(bindings.begin(), bindings.end(), isUnused), bindings.end());
  return bindings;
}

void inherit(Document& document, Node& node, const std::vector<Binding>& bindings) {
  if (!node.isElement()) return;
  for (const Binding binding : bindings) {
    inherit(document, node, document.names.intern(declarationName(binding.prefix)), binding.uri);
  }
  // To have no default namespace is something to keep too.
  inherit(document, node, document.names.intern("xmlns"), "");
}

void settleNamespaces(Document& document, Node& element) {
  const auto differs = [&](std::string_view prefix, std::string_view uri) {
    return lookUpPrefix(document, element.parent, prefix) != uri;
  };
  std::optional<std::vector<std::string_view>> used;
  for (Attribute* next = element.firstAttribute; next;) {
    Attribute& attribute = *std::exchange(next, next->next);
    if (!attribute.has(kInherited)) continue;
    const std::string_view prefix = document.names[attribute.name].declaredPrefix();
    if (differs(prefix, attribute.value)) {
      if (!used) used = freePrefixes(document, element);
      if (std::find(used->begin(), used->end(), prefix) != used->end()) {
        attribute.flags &= ~kInherited;
        element.flags |= kChanged;
        continue;
      }
    }
    unlink(element, attribute);
    document.destroy(attribute);
  }
}

NamespaceScope::NamespaceScope(const Document& document, const Node& top) : document_(document) {
  for (const Binding binding : bindingsInScope(document, top.parent)) uris_[binding.prefix].push_back(binding.uri);
}

void NamespaceScope::enter(const Node& element) {
  forEachDeclaration(document_, element, [this](Binding binding) { uris_[binding.prefix].push_back(binding.uri); });
}

void NamespaceScope::leave(const Node& element) {
  forEachDeclaration(document_, element, [this](Binding binding) { uris_[binding.prefix].pop_back(); });
}

std::string_view NamespaceScope::uriOf(std::string_view prefix) const {
  if (prefix == "xml") return kXmlNamespace;
  const auto found = uris_.find(prefix);
  return found == uris_.end() || found->second.empty() ? std::string_view() : found->second.back();
}

const Attribute* attributeInNamespace(const Document& document, const Node& element, std::string_view uri,
                                      std::string_view localName) {
  for (const Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next) {
    const Name& name = document.names[attribute->name];
    if (name.local() != localName || !attribute->isVisible()) continue;
    if (name.declaresNamespace()) {
      if (uri == kXmlnsNamespace) return attribute;
    } else if (name.prefixSize == 0 ? uri.empty()
                                    : !uri.empty() && lookUpPrefix(document, &element, name.prefix()) == uri) {
      return attribute;
    }
  }
  return nullptr;
}

Node* childInNamespace(const Document& document, const Node& parent, std::string_view uri, std::string_view localName) {
  for (Node* child = parent.firstChild; child; child = child->next) {
    const Name& name = document.names[child->name];
    if (child->isElement() && name.local() == localName && lookUpPrefix(document, child, name.prefix()) == uri) {
      return child;
    }
  }
  return nullptr;
}

}  // namespace luxml::dom
