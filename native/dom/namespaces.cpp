#include "dom/namespaces.h"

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

template <size_t kCount>
bool isOneOf(std::string_view name, const std::string_view (&names)[kCount]) {
  return std::find(names, names + kCount, name) != names + kCount;
}

// The attributes of markup compatibility, XSLT and canonical XML whose values are lists of prefixes.
constexpr std::string_view kPrefixLists[] = {"Ignorable",     "MustUnderstand",          "Requires",
                                             "PrefixList",    "exclude-result-prefixes", "extension-element-prefixes",
                                             "result-prefix", "stylesheet-prefix"};
// The attributes of XML Schema and WSDL whose values are names, and so may be in the default namespace.
constexpr std::string_view kNameHolders[] = {
    "type",    "base",    "ref",     "refer",    "itemType", "memberTypes", "substitutionGroup",
    "element", "message", "binding", "interface"};
constexpr std::string_view kSchemaNamespaces[] = {"http://www.w3.org/2001/XMLSchema",
                                                  "http://schemas.xmlsoap.org/wsdl/",
                                                  "http://schemas.xmlsoap.org/wsdl/soap/", "http://www.w3.org/ns/wsdl"};
constexpr std::string_view kInstanceNamespace = "http://www.w3.org/2001/XMLSchema-instance";

template <typename Visit>
void forEachToken(std::string_view list, Visit visit) {
  for (size_t at = 0; (at = list.find_first_not_of(" \t\r\n", at)) != std::string_view::npos;) {
    const size_t start = std::exchange(at, list.find_first_of(" \t\r\n", at));
    visit(list.substr(start, at - start));
  }
}

// Each p of a p:name or a p:* in a text, which may be a list of names or a query.
template <typename Visit>
void forEachPrefixIn(const char* text, Visit visit) {
  const auto isInName = [](char byte) { return byte != ':' && (byte & 0x80 || isNameCharacter(byte)); };
  for (const char* colon = std::strchr(text, ':'); colon; colon = std::strchr(colon + 1, ':')) {
    const char* start = colon;
    while (start > text && isInName(start[-1])) start--;
    // In a query, a minus sign may come first.
    while (start < colon && !(*start & 0x80) && !isNameStart(*start)) start++;
    if (start < colon && (colon[1] == '*' || isInName(colon[1]))) visit(std::string_view(start, colon - start));
  }
}

bool holdsNames(const Document& document, const Node& element, const Name& attribute) {
  if (!isOneOf(attribute.local(), kNameHolders)) return false;
  if (attribute.prefixSize > 0) return lookUpPrefix(document, &element, attribute.prefix()) == kInstanceNamespace;
  const Name& name = document.names[element.name];
  return name.prefixSize > 0 && isOneOf(lookUpPrefix(document, &element, name.prefix()), kSchemaNamespaces);
}

template <typename Visit>
void forEachUse(const Document& document, const Node& element, const Attribute& attribute, Visit use) {
  const Name& name = document.names[attribute.name];
  if (name.prefixSize > 0) use(name.prefix());
  forEachPrefixIn(attribute.value, use);
  if (isOneOf(name.local(), kPrefixLists)) {
    forEachToken(attribute.value, [&](std::string_view prefix) { use(prefix == "#default" ? "" : prefix); });
  } else if (holdsNames(document, element, name)) {
    forEachToken(attribute.value, [&](std::string_view token) {
      if (token.find(':') == std::string_view::npos) use("");
    });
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

std::unordered_set<std::string_view> freePrefixes(const Document& document, const Node& top) {
  std::unordered_set<std::string_view> found;
  // How many open elements declare each prefix. A free prefix counts as declared once it is listed.
  std::unordered_map<std::string_view, size_t> declared;
  const auto use = [&](std::string_view prefix) {
    if (prefix == "xml" || declared[prefix] > 0) return;
    declared[prefix]++;
    found.insert(prefix);
  };
  const auto enter = [&](const Node& node) {
    if (node.isText()) forEachPrefixIn(node.value, use);
    if (!node.isElement()) return;
    forEachDeclaration(
        document, node, [&](Binding binding) { declared[binding.prefix]++; }, kRepeated | kInherited);
    use(document.names[node.name].prefix());
    for (const Attribute* attribute = node.firstAttribute; attribute; attribute = attribute->next) {
      if (!document.names[attribute->name].declaresNamespace()) forEachUse(document, node, *attribute, use);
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
  // With none but its own, there is no need to look through the subtree.
  size_t own = 0;
  forEachDeclaration(
      document, element, [&](Binding binding) { own += !binding.uri.empty(); }, kRepeated | kInherited);
  if (bindings.size() == own) return {};
  const std::unordered_set<std::string_view> needed = freePrefixes(document, element);
  const auto isUnused = [&](Binding binding) { return needed.count(binding.prefix) == 0; };
  bindings.erase(std::remove_if(bindings.begin(), bindings.end(), isUnused), bindings.end());
  return bindings;
}

void inherit(Document& document, Node& node, const std::vector<Binding>& bindings) {
  if (!node.isElement()) return;
  std::unordered_set<std::string_view> own;
  forEachDeclaration(document, node, [&](Binding binding) { own.insert(binding.prefix); });
  bool hasDefault = own.count("") > 0;
  const auto add = [&](Binding binding) {
    Attribute& attribute = document.newAttribute(document.names.intern(declarationName(binding.prefix)), binding.uri);
    attribute.flags |= kInherited;
    link(node, attribute);
    hasDefault |= binding.prefix.empty();
  };
  for (const Binding binding : bindings) {
    if (own.count(binding.prefix) == 0) add(binding);
  }
  // To have no default namespace is something to keep too.
  if (!hasDefault) add({"", ""});
}

void settleNamespaces(Document& document, Node& element) {
  std::vector<Attribute*> inherited;
  for (Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next) {
    if (attribute->has(kInherited)) inherited.push_back(attribute);
  }
  // A few look-ups are faster than a table of all that is in scope.
  constexpr size_t kFew = 16;
  std::optional<NamespaceScope> scope;
  if (inherited.size() > kFew) scope.emplace(document, element.parent);
  std::optional<std::unordered_set<std::string_view>> used;
  // Decided for all before any goes, since what an element uses depends on its namespace.
  for (Attribute* attribute : inherited) {
    const std::string_view prefix = document.names[attribute->name].declaredPrefix();
    if ((scope ? scope->uriOf(prefix) : lookUpPrefix(document, element.parent, prefix)) == attribute->value) continue;
    if (!used) used = freePrefixes(document, element);
    if (used->count(prefix) == 0) continue;
    attribute->flags &= ~kInherited;
    element.flags |= kChanged;
  }
  for (Attribute* attribute : inherited) {
    if (!attribute->has(kInherited)) continue;
    unlink(element, *attribute);
    document.destroy(*attribute);
  }
}

NamespaceScope::NamespaceScope(const Document& document, const Node* around) : document_(document) {
  for (const Binding binding : bindingsInScope(document, around)) bind(binding);
}

void NamespaceScope::enter(const Node& element) {
  forEachDeclaration(document_, element, [this](Binding binding) { bind(binding); });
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
