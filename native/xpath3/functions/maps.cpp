// Functions on maps.
#include "xpath3/functions/helpers.h"
#include "xpath3/model/array.h"
#include "xpath3/operators/text.h"

namespace luxml::xpath3 {
namespace {

const Map& mapIn(const Call& call) { return call.item(0).as<Map>(); }

Sequence mergeMaps(Call& call) {
  enum Duplicates : size_t { kUseFirst, kUseAny, kUseLast, kCombine, kReject };
  Run& run = call.run();
  const size_t rule = choiceOf(call.has(1) ? call.item(1) : Item(), "duplicates",
                               {"use-first", "use-any", "use-last", "combine", "reject"}, run);
  // The first is not copied, so adding a small map to a large one is quick.
  Ref<Map> merged;
  forEachItem(call, 0, [&](const Item& map) {
    if (!merged) {
      merged = map.as<Map>().copy();
      return;
    }
    for (const Map::Entry* entry : map.as<Map>().entries(run.deadline)) {
      const Map::Entry* earlier = merged->find(entry->key);
      if (earlier && rule == kReject)
        failFound("FOJS0003", describe(entry->key) + " as a key of two maps", "each key once");
      if (earlier && rule <= kUseAny) continue;
      Sequence value = earlier && rule == kCombine ? earlier->value : Sequence();
      append(value, entry->value, run);
      merged->put(entry->key, std::move(value));
    }
  });
  return Item::of(merged ? merged : make<Map>());
}

void findValues(const Sequence& input, const Item& key, Array& found, Run& run) {
  const StackGuard::Level level(run.stack, 2);
  run.deadline.spend();
  if (input.depth() == 0) return;
  for (const Item& item : input) {
    if (item.type() == Type::Array) {
      for (const Sequence& member : item.as<Array>()) findValues(member, key, found, run);
    } else if (item.type() == Type::Map) {
      if (const Map::Entry* entry = item.as<Map>().find(key)) found.add(entry->value);
      for (const Map::Entry* entry : item.as<Map>().entries(run.deadline)) findValues(entry->value, key, found, run);
    }
  }
}

Sequence withEntry(const Ref<Map>& map, const Item& key, Sequence value) {
  map->put(key, std::move(value));
  return Item::of(map);
}

}  // namespace

Definitions mapFunctions() {
  return {
      {"map:merge($maps as map(*)*[, $options as map(*)]) as map(*)", mergeMaps},
      {"map:size($map as map(*)) as xs:integer", [](Call& call) { return asCount(mapIn(call).size()); }},
      {"map:keys($map as map(*)) as xs:anyAtomicType*",
       [](Call& call) {
         Sequence keys;
         for (const Map::Entry* entry : mapIn(call).entries(call.run().deadline)) keys.add(entry->key);
         return keys;
       }},
      {"map:contains($map as map(*), $key as xs:anyAtomicType) as xs:boolean",
       [](Call& call) { return asBoolean(mapIn(call).find(call.item(1))); }},
      {"map:get($map as map(*), $key as xs:anyAtomicType) as item()*",
       [](Call& call) { return lookUp(call.item(0), call[1], call.run()); }},
      {"map:find($input as item()*, $key as xs:anyAtomicType) as array(*)",
       [](Call& call) -> Sequence {
         const Ref<Array> found = make<Array>();
         findValues(call[0], call.item(1), *found, call.run());
         return Item::of(found);
       }},
      {"map:put($map as map(*), $key as xs:anyAtomicType, $value as item()*) as map(*)",
       [](Call& call) { return withEntry(mapIn(call).copy(), call.item(1), std::move(call[2])); }},
      {"map:entry($key as xs:anyAtomicType, $value as item()*) as map(*)",
       [](Call& call) { return withEntry(make<Map>(), call.item(0), std::move(call[1])); }},
      {"map:remove($map as map(*), $keys as xs:anyAtomicType*) as map(*)",
       [](Call& call) -> Sequence {
         const Ref<Map> rest = mapIn(call).copy();
         forEachItem(call, 1, [&](const Item& key) { rest->remove(key); });
         return Item::of(rest);
       }},
      {"map:for-each($map as map(*), $action as function(xs:anyAtomicType, item()*) as item()*) as item()*",
       [](Call& call) {
         Sequence results;
         for (const Map::Entry* entry : mapIn(call).entries(call.run().deadline))
           append(results, invoke(call, 1, entry->key, entry->value), call.run());
         return results;
       },
       Builtin::kIsImpure},
  };
}

}  // namespace luxml::xpath3
