#include "xpath3/operators/atomise.h"

#include "xpath3/model/array.h"
#include "xpath3/model/errors.h"
#include "xpath3/operators/cast.h"
#include "xpath3/operators/text.h"

namespace luxml::xpath3 {

bool visitFlattened(const Item& item, DynamicContext& context, const Sink& sink) {
  if (item.type() != Type::Array) return sink(item);
  const StackGuard::Level level(context.stack);
  for (const Sequence& member : item.as<Array>()) {
    context.deadline.spend();
    if (member.any(context.deadline, [&](const Item& inner) { return visitFlattened(inner, context, sink); }))
      return true;
  }
  return false;
}

bool visitAtomsOfFunction(const Item& item, DynamicContext& context, const Sink& sink) {
  if (item.type() != Type::Array) failFound("FOTY0013", describe(item), "an atomic value, a node or an array");
  return visitFlattened(item, context, [&](const Item& inner) { return visitAtoms(inner, context, sink); });
}

Sequence atomised(const Sequence& value, DynamicContext& context) {
  if (value.isRange() || !value.any(context.deadline, [](const Item& item) { return !item.is(kAtomics); }))
    return value;
  Sequence atoms;
  value.any(context.deadline, [&](const Item& item) { return visitAtoms(item, context, addTo(atoms)); });
  return atoms;
}

bool booleanOf(const Item& first, bool hasMore) {
  if (first.isAbsent() || first.isNode()) return first.isNode();
  if (!hasMore && first.is(kTexts)) return !first.text().empty();
  if (!hasMore && first.is(kNumbers | setOf(Type::Boolean))) return cast(first, Type::Boolean).boolean();
  failFound("FORG0006", describe(first) + (hasMore ? " and more items" : "") + " as a condition",
            "nodes, or one boolean, string or number; exists() tests whether there is anything");
}

}  // namespace luxml::xpath3
