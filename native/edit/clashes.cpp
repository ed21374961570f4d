#include "edit/clashes.h"

#include <map>
#include <set>

#include "base/characters.h"
#include "dom/namespaces.h"

namespace luxml::dom {
namespace {

const std::vector<Field> kNoChanges;

std::string_view prefixOf(std::string_view name) {
  const size_t colon = name.find(':');
  return colon == std::string_view::npos ? "" : name.substr(0, colon);
}

bool bindsPrefix(const Field& field) { return prefixOf(field.name) == "xmlns"; }

// Attributes can only clash under two prefixes, which few elements have.
bool mayHaveTwoPrefixes(const Document& document, const Node& element, const std::vector<Field>& changes) {
  std::string_view only;
  const auto isSecond = [&](std::string_view prefix) {
    if (prefix.empty() || prefix == "xmlns" || prefix == "xml") return false;
    return !std::exchange(only, only.empty() ? prefix : only).empty() && prefix != only;
  };
  for (const Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next) {
    if (isSecond(document.names[attribute->name].prefix())) return true;
  }
  return std::any_of(changes.begin(), changes.end(),
                     [&](const Field& field) { return isSecond(prefixOf(field.name)); });
}

void checkOne(const Document& document, const Node& element, const std::vector<Field>& changes,
              const NamespaceScope& scope) {
  std::set<std::string_view> names;
  for (const Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next) {
    names.insert(document.nameOf(*attribute));
  }
  for (const Field& field : changes) {
    if (field.value) names.insert(field.name);
    if (!field.value) names.erase(field.name);
  }
  std::map<std::pair<std::string_view, std::string_view>, std::string_view> byMeaning;
  for (const std::string_view name : names) {
    const std::string_view prefix = prefixOf(name);
    const std::string_view uri = prefix.empty() || prefix == "xmlns" ? "" : scope.uriOf(prefix);
    if (uri.empty()) continue;
    const auto [other, isNew] = byMeaning.emplace(std::pair(uri, name.substr(prefix.size() + 1)), name);
    if (isNew) continue;
    refuseEdit(quoted(name) + " and " + quoted(other->second) + " would be the same attribute of <" +
               shortened(document.nameOf(element)) + ">");
  }
}

void check(const Document& document, const Node& top, const Node* around, const std::vector<Field>& changes,
           bool descends) {
  if (document.traits.isHtml || document.traits.allowsAnyColon) return;
  const auto mayClash = [&](const Node& node) {
    return mayHaveTwoPrefixes(document, node, &node == &top ? changes : kNoChanges);
  };
  const Node* suspect = &top;
  while (suspect && !mayClash(*suspect)) suspect = descends ? nextInOrder(suspect, &top) : nullptr;
  if (!suspect) return;

  NamespaceScope scope(document, around);
  std::vector<Binding> bindings;
  for (const Field& field : changes) {
    if (!bindsPrefix(field)) continue;
    const std::string_view prefix = std::string_view(field.name).substr(field.name.find(':') + 1);
    bindings.push_back({prefix, field.value ? std::string_view(*field.value) : scope.uriOf(prefix)});
  }
  scope.enter(top);
  for (const Binding binding : bindings) scope.bind(binding);
  checkOne(document, top, changes, scope);
  for (const Node* child = descends ? top.firstChild : nullptr; child; child = child->next) {
    const auto enter = [&](const Node& node) {
      scope.enter(node);
      if (mayClash(node)) checkOne(document, node, kNoChanges, scope);
    };
    walk(*child, enter, [&](const Node& node) { scope.leave(node); });
  }
}

}  // namespace

void checkClashesAfter(const Document& document, const Node& element, const std::vector<Field>& changes) {
  const auto mayCauseOne = [](const Field& field) {
    return bindsPrefix(field) || (field.value && !prefixOf(field.name).empty());
  };
  if (std::none_of(changes.begin(), changes.end(), mayCauseOne)) return;
  check(document, element, element.parent, changes, std::any_of(changes.begin(), changes.end(), bindsPrefix));
}

void checkClashesIn(const Document& document, const Node& top, const Node& parent) {
  check(document, top, &parent, kNoChanges, true);
}

}  // namespace luxml::dom
