// Making maps and arrays, and looking into them.
#include "xpath3/model/array.h"
#include "xpath3/model/map.h"
#include "xpath3/operators/cast.h"
#include "xpath3/operators/text.h"
#include "xpath3/run/run.h"

namespace luxml::xpath3 {

Sequence constructMap(const Expr& expr, const Context& context) {
  const Ref<Map> map = make<Map>();
  for (size_t i = 0; i < expr.operands.size(); i += 2) {
    Item key = atomOf(expr[i], context);
    context.run.at = &expr[i];
    if (key.isAbsent()) failFound("XPTY0004", describe(key), "a key");
    if (map->find(key)) failFound("XQDY0137", describe(key) + " as a key for the second time", "another key");
    map->put(std::move(key), evaluate(expr[i + 1], context));
  }
  return Item::of(map);
}

Sequence constructArray(const Expr& expr, const Context& context) {
  const Ref<Array> array = make<Array>();
  if (expr.kind == Expr::Kind::CurlyArray) {
    visit(expr[0], context, [&](const Item& item) { return array->add(item), false; });
  } else {
    for (const Expr* member : expr.operands) array->add(evaluate(*member, context));
  }
  return Item::of(array);
}

Sequence lookUp(const Item& holder, Sequence key, Run& run) {
  const bool isMap = holder.type() == Type::Map;
  if (!key.only().is(kAtomics)) key = atomised(key, run);
  if (!isMap && key.only().type() == Type::UntypedAtomic) key = cast(key.only(), Type::Integer);
  if (!key.only().is(isMap ? kAtomics : kIntegers))
    failFound("XPTY0004", describe(key), isMap ? "one key" : "an xs:integer position");
  if (!isMap) return holder.as<Array>().begin()[holder.as<Array>().indexOf(key.only())];
  if (key.only().is(kTexts)) run.deadline.spendOnText(key.only().text().size());
  const Map::Entry* entry = holder.as<Map>().find(key.only());
  return entry ? entry->value : Sequence();
}

Sequence evaluateLookup(const Expr& expr, const Context& context) {
  Run& run = context.run;
  Sequence found;
  const auto add = [&](const Sequence& value) {
    append(found, value, run);
    return false;
  };
  std::optional<Sequence> keys;
  visit(expr[0], context, [&](const Item& holder) {
    run.at = &expr;
    if (!holder.is(setOf(Type::Map, Type::Array)))
      failFound("XPTY0004", describe(holder), "a map or an array before \"?\"");
    if (expr.operands.size() == 2) {
      if (!keys) keys = atomised(evaluate(expr[1], context), run);
      run.at = &expr;
      keys->any(run.deadline, [&](const Item& key) { return add(lookUp(holder, key, run)); });
    } else if (holder.type() == Type::Array) {
      for (const Sequence& member : holder.as<Array>()) add(member);
    } else {
      for (const Map::Entry* entry : holder.as<Map>().entries(run.deadline)) add(entry->value);
    }
    return false;
  });
  return found;
}

}  // namespace luxml::xpath3
