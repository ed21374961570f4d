#include "xpath3/operators/instances.h"

#include "xpath3/model/array.h"
#include "xpath3/model/function.h"
#include "xpath3/model/map.h"
#include "xpath3/operators/nodes.h"
#include "xpath3/operators/text.h"

namespace luxml::xpath3 {
namespace {

bool passesNodeTest(const Item& node, const SequenceType& test) {
  const NodeKind kind = kindOf(node);
  if (kind != test.nodeKind || (test.local && *test.local != localNameOf(node))) return false;
  if (test.uri && *test.uri != namespaceOf(node)) return false;
  if (!isIn(kind == NodeKind::Attribute ? Type::UntypedAtomic : Type::Node, test.annotations)) return false;
  if (test.parts.empty()) return true;
  size_t count = 0;
  for (const Item& child : nodesOn(search::Axis::Child, node)) {
    if (kindOf(child) == NodeKind::Comment || kindOf(child) == NodeKind::Pi) continue;
    if (++count > 1 || !passesNodeTest(child, test.parts[0])) return false;
  }
  return count == 1;
}

// A map or an array, as a function.
bool takesKeys(const Item& item, const SequenceType& test) {
  const bool isMap = item.type() == Type::Map;
  return test.parts.size() == 2 && isSubtype(test.parts[0], {isMap ? kAtomics : kIntegers, false, false}) &&
         (!isMap || test.parts[1].allowsNone);
}

}  // namespace

bool hasParts(const Item& item, const SequenceType& type, DynamicContext& context) {
  if (item.isNode()) return passesNodeTest(item, type);
  if (item.type() == Type::Function) return isSubtype(item.as<Function>().signature(), type);
  if (type.form == SequenceType::Form::Function && !takesKeys(item, type)) return false;
  const StackGuard::Level level(context.stack);
  const auto fits = [&](const Sequence& value) { return isInstance(value, type.parts.back(), context); };
  if (item.type() == Type::Array) return std::all_of(item.as<Array>().begin(), item.as<Array>().end(), fits);
  for (const Map::Entry* entry : item.as<Map>().entries(context.deadline)) {
    if (!fits(entry->value) || (type.form == SequenceType::Form::Map && !entry->key.is(type.parts[0].types)))
      return false;
  }
  return true;
}

bool isInstance(const Sequence& value, const SequenceType& type, DynamicContext& context) {
  context.deadline.spend();
  if (!type.allows(value.size())) return false;
  if (type.types == kItems) return true;
  if (value.isRange()) return isIn(Type::Integer, type.types);
  return !value.any(context.deadline, [&](const Item& item) { return !isInstance(item, type, context); });
}

std::string describeMisfit(const Sequence& value, const SequenceType& type, DynamicContext& context) {
  std::string found = describe(value);
  if (!type.allows(value.size())) return found;
  value.any(context.deadline, [&](const Item& item) {
    if (isInstance(item, type, context)) return false;
    found = describe(item);
    return true;
  });
  return found;
}

}  // namespace luxml::xpath3
