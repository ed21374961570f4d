// Functions on functions.
#include "xpath3/functions/helpers.h"
#include "xpath3/model/array.h"

namespace luxml::xpath3 {
namespace {

Sequence mapItems(Call& call) {
  Sequence results;
  forEachItem(call, 0, [&](const Item& item) { append(results, invoke(call, 1, item), call.run()); });
  return results;
}

Sequence filterItems(Call& call) {
  Sequence kept;
  forEachItem(call, 0, [&](const Item& item) {
    if (invoke(call, 1, item).only().boolean()) kept.add(item);
  });
  return kept;
}

Sequence foldItemsLeft(Call& call) {
  forEachItem(call, 0, [&](const Item& item) { call[1] = invoke(call, 2, std::move(call[1]), item); });
  return std::move(call[1]);
}

Sequence foldItemsRight(Call& call) {
  const Item* const first = call[0].begin();
  for (const Item* item = call[0].end(); item != first;) call[1] = invoke(call, 2, *--item, std::move(call[1]));
  return std::move(call[1]);
}

Sequence mapPairs(Call& call) {
  Sequence results;
  for (uint64_t i = 0; i < std::min(call[0].size(), call[1].size()); i++)
    append(results, invoke(call, 2, call[0].reach(i), call[1].at(i)), call.run());
  return results;
}

Sequence sortItems(Call& call) {
  const Collation collation = collationAt(call, 1);
  std::vector<Sequence> keys;
  for (const Item& item : call[0]) keys.push_back(call.has(2) ? invoke(call, 2, item) : atomised(item, call.run()));
  Sequence sorted;
  for (const size_t index : sortedOrder(std::move(keys), collation)) sorted.add(call[0].at(index));
  return sorted;
}

Sequence applyToArray(Call& call) {
  const Array& array = call.item(1).as<Array>();
  const size_t arity = arityOf(call.item(0));
  if (array.size() != arity)
    failFound("FOAP0001", "an array of " + std::to_string(array.size()) + " argument(s)", std::to_string(arity));
  std::vector<Sequence> arguments(array.begin(), array.end());
  return callFunction(call.run(), call.item(0), arguments.data(), arity);
}

}  // namespace

Definitions higherOrderFunctions() {
  // What they call may be impure.
  constexpr uint8_t kCalls = Builtin::kIsImpure;
  return {
      {"fn:function-lookup($name as xs:QName, $arity as xs:integer) as function(*)?",
       [](Call& call) -> Sequence {
         return clamped(call.item(1)) < 0 ? Item()
                                          : functionNamed(call.item(0).name(), clamped(call.item(1)), call.context);
       },
       Builtin::kReadsFocus},
      {"fn:function-name($func as function(*)) as xs:QName?",
       [](Call& call) -> Sequence {
         const QName* name = call.item(0).type() == Type::Function ? call.item(0).as<Function>().name() : nullptr;
         return name ? Item::ofName(*name) : Item();
       }},
      {"fn:function-arity($func as function(*)) as xs:integer",
       [](Call& call) { return asCount(arityOf(call.item(0))); }},
      {"fn:for-each($seq as item()*, $action as function(item()) as item()*) as item()*", mapItems, kCalls},
      {"fn:filter($seq as item()*, $f as function(item()) as xs:boolean) as item()*", filterItems, kCalls},
      {"fn:fold-left($seq as item()*, $zero as item()*, $f as function(item()*, item()) as item()*) as item()*",
       foldItemsLeft, kCalls},
      {"fn:fold-right($seq as item()*, $zero as item()*, $f as function(item(), item()*) as item()*) as item()*",
       foldItemsRight, kCalls},
      {"fn:for-each-pair($a as item()*, $b as item()*, $action as function(item(), item()) as item()*) as item()*",
       mapPairs, kCalls},
      {"fn:sort($input as item()*[, $collation as xs:string?]) as item()*", sortItems},
      {"fn:sort($input as item()*, $collation as xs:string?, $key as function(item()) as xs:anyAtomicType*) as item()*",
       sortItems, kCalls},
      {"fn:apply($function as function(*), $array as array(*)) as item()*", applyToArray, kCalls},
  };
}

}  // namespace luxml::xpath3
