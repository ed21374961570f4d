#include "xpath3/operators/nodes.h"

namespace luxml::xpath3 {

NodeKind kindOf(const Item& node) {
  const search::Item place = node.node();
  if (!search::isInTree(place)) return place.isNamespace ? NodeKind::Namespace : NodeKind::Attribute;
  switch (place.node->type) {
    case dom::NodeType::Document: return NodeKind::Document;
    case dom::NodeType::Element: return NodeKind::Element;
    case dom::NodeType::Comment: return NodeKind::Comment;
    case dom::NodeType::Pi: return NodeKind::Pi;
    default: return NodeKind::Text;
  }
}

std::string_view lexicalNameOf(const Item& node) {
  return search::qualifiedNameOf(node.tree().document.names, node.node());
}
std::string_view localNameOf(const Item& node) { return search::localNameOf(node.tree().document.names, node.node()); }

std::string_view namespaceOf(const Item& node) {
  const search::Item place = node.node();
  Tree& tree = node.tree();
  if (place.isNamespace || !place.node->isElement()) return "";
  if (place.attribute && tree.document.names[place.attribute->name].prefixSize == 0) return "";
  return tree.scopes.uriOf(*place.node, place.attribute ? place.attribute->name : place.node->name);
}

Item nodeNameOf(const Item& node) {
  const std::string_view lexical = lexicalNameOf(node);
  if (lexical.empty()) return {};
  const std::string_view local = localNameOf(node);
  const std::string_view prefix = lexical.substr(0, lexical.size() - std::min(lexical.size(), local.size() + 1));
  return Item::ofName({std::string(namespaceOf(node)), std::string(local), std::string(prefix)});
}

Item stringValueOf(const Item& node, Type type) {
  std::string joined;
  const std::string_view value = search::stringValueOf(node.node(), joined, node.tree().deadline);
  return value.data() == joined.data() ? Item::ofText(std::move(joined), type) : node.withText(value, type);
}

Item parentOf(const Item& node) {
  dom::Node* parent = search::parentOf(node.node());
  return parent ? node.withNode({parent}) : Item();
}

Item rootOf(const Item& node) { return node.withNode({&node.tree().order.topOf(*node.node().node)}); }

const char* attributeValue(const Item& element, std::string_view name) {
  Tree& tree = element.tree();
  const NameId id = tree.document.names.find(name);
  const search::Item found = id == kNoName ? search::Item() : search::attributeOf(element.node(), id, tree.deadline);
  return found.node ? found.attribute->value : nullptr;
}

std::vector<Item> nodesOn(search::Axis axis, const Item& from) {
  std::vector<Item> nodes;
  from.tree().axes.visit(axis, {search::Matcher::Kind::Node}, from.node(), [&](const search::Item& node) {
    nodes.push_back(from.withNode(node));
    return false;
  });
  return nodes;
}

bool precedes(const Item& a, const Item& b) {
  return &a.tree() == &b.tree() ? a.tree().order.before(a.node(), b.node()) : a.tree().number < b.tree().number;
}

}  // namespace luxml::xpath3
