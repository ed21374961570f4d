#pragma once

#include "xpath3/model/dynamic_context.h"
#include "xpath3/model/sequence_type.h"

// The data model's accessors. Each takes a node.
namespace luxml::xpath3 {

NodeKind kindOf(const Item& node);

// These are "" for a node without a name.
std::string_view lexicalNameOf(const Item& node);
std::string_view localNameOf(const Item& node);
std::string_view namespaceOf(const Item& node);
// Absent for a node without a name.
Item nodeNameOf(const Item& node);

Item stringValueOf(const Item& node, Type type = Type::String);
inline Item typedValueOf(const Item& node) {
  const search::Item place = node.node();
  const bool isString =
      place.isNamespace || place.node->type == dom::NodeType::Comment || place.node->type == dom::NodeType::Pi;
  return stringValueOf(node, isString ? Type::String : Type::UntypedAtomic);
}

// Absent if there is none.
Item parentOf(const Item& node);
Item rootOf(const Item& node);
// Null if the element lacks it. The name is as it is written.
const char* attributeValue(const Item& element, std::string_view name);
std::vector<Item> nodesOn(search::Axis axis, const Item& from);

inline bool isSameNode(const Item& a, const Item& b) { return search::isSame(a.node(), b.node()); }
bool precedes(const Item& a, const Item& b);

}  // namespace luxml::xpath3
