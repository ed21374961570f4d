#include "xpath3/operators/deep_equal.h"

#include "base/sort.h"
#include "xpath3/model/array.h"
#include "xpath3/model/errors.h"
#include "xpath3/model/map.h"
#include "xpath3/operators/compare.h"
#include "xpath3/operators/nodes.h"

namespace luxml::xpath3 {
namespace {

auto expandedNameOf(const Item& node) { return std::pair(localNameOf(node), namespaceOf(node)); }

// All but their children.
bool areAlike(const Item& a, const Item& b, const Collation& collation) {
  const NodeKind kind = kindOf(a);
  if (kind != kindOf(b) || expandedNameOf(a) != expandedNameOf(b)) return false;
  if (kind == NodeKind::Document) return true;
  if (kind == NodeKind::Namespace) return stringValueOf(a).text() == stringValueOf(b).text();
  if (kind != NodeKind::Element) return collation.compare(stringValueOf(a).text(), stringValueOf(b).text()) == 0;
  const auto attributesOf = [](const Item& element) {
    std::vector<Item> attributes = nodesOn(search::Axis::Attribute, element);
    stableSort(attributes, [](const Item& x, const Item& y) { return expandedNameOf(x) < expandedNameOf(y); });
    return attributes;
  };
  const std::vector<Item> first = attributesOf(a);
  const std::vector<Item> second = attributesOf(b);
  return std::equal(first.begin(), first.end(), second.begin(), second.end(),
                    [&](const Item& x, const Item& y) { return areAlike(x, y, collation); });
}

// Comments and processing instructions do not count.
dom::Node* contentFrom(dom::Node* node) {
  while (node && !node->isElement() && !(node->isText() && search::startsTextNode(*node))) node = node->next;
  return node;
}

bool areEqualNodes(const Item& a, const Item& b, const Collation& collation) {
  if (!areAlike(a, b, collation)) return false;
  if (!search::isInTree(a.node())) return true;
  // For each open level, the next child on either side.
  std::vector<std::pair<dom::Node*, dom::Node*>> levels{{a.node().node->firstChild, b.node().node->firstChild}};
  while (!levels.empty()) {
    collation.context().deadline.spend();
    dom::Node* left = contentFrom(levels.back().first);
    dom::Node* right = contentFrom(levels.back().second);
    levels.pop_back();
    if (!left && !right) continue;
    if (!left || !right || !areAlike(a.withNode({left}), b.withNode({right}), collation)) return false;
    levels.insert(levels.end(), {{left->next, right->next}, {left->firstChild, right->firstChild}});
  }
  return true;
}

bool areEqualItems(const Item& a, const Item& b, const Collation& collation) {
  if (a.type() == Type::Function || b.type() == Type::Function)
    failFound("FOTY0015", "a function", "values that deep-equal can compare");
  if (a.is(kAtomics) && b.is(kAtomics)) return isSameValue(a, b, collation);
  if (a.type() != b.type()) return false;
  if (a.isNode()) return areEqualNodes(a, b, collation);
  if (a.type() == Type::Array) {
    return std::equal(a.as<Array>().begin(), a.as<Array>().end(), b.as<Array>().begin(), b.as<Array>().end(),
                      [&](const Sequence& x, const Sequence& y) { return isDeepEqual(x, y, collation); });
  }
  if (a.as<Map>().size() != b.as<Map>().size()) return false;
  for (const Map::Entry* entry : a.as<Map>().entries(collation.context().deadline)) {
    const Map::Entry* other = b.as<Map>().find(entry->key);
    if (!other || !isDeepEqual(entry->value, other->value, collation)) return false;
  }
  return true;
}

}  // namespace

bool isDeepEqual(const Sequence& a, const Sequence& b, const Collation& collation) {
  DynamicContext& context = collation.context();
  const StackGuard::Level level(context.stack);
  context.deadline.spend();
  uint64_t index = 0;
  const auto differs = [&](const Item& item) { return !areEqualItems(item, b.at(index++), collation); };
  return a.size() == b.size() && !a.any(context.deadline, differs);
}

}  // namespace luxml::xpath3
