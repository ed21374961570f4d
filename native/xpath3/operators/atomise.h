#pragma once

#include "xpath3/operators/nodes.h"

namespace luxml::xpath3 {

using Sink = search::SinkOf<Item>;

// A receiver that appends to `out`.
inline auto addTo(Sequence& out) {
  return [&out](const Item& item) {
    out.add(item);
    return false;
  };
}

// Visits the items of an array's members, and those of the arrays among them.
bool visitFlattened(const Item& item, DynamicContext& context, const Sink& sink);
bool visitAtomsOfFunction(const Item& item, DynamicContext& context, const Sink& sink);

template <typename Receive>
bool visitAtoms(const Item& item, DynamicContext& context, const Receive& receive) {
  if (item.isNode()) return receive(typedValueOf(item));
  return item.is(kAtomics) ? receive(item) : visitAtomsOfFunction(item, context, receive);
}

Sequence atomised(const Sequence& value, DynamicContext& context);

// The effective boolean value, given the first item, which may be absent.
bool booleanOf(const Item& first, bool hasMore);
inline bool booleanOf(const Sequence& value) {
  if (value.only().type() == Type::Boolean) return value.only().boolean();
  return !value.empty() && booleanOf(value.at(0), value.size() > 1);
}

}  // namespace luxml::xpath3
