// Functions on arrays.
#include "xpath3/functions/helpers.h"
#include "xpath3/model/array.h"
#include "xpath3/operators/text.h"

namespace luxml::xpath3 {
namespace {

const Array& arrayIn(const Call& call, size_t index = 0) { return call.item(index).as<Array>(); }

// `fill` is given the new array.
template <typename Fill>
Sequence newArray(Call& call, const Fill& fill) {
  const Ref<Array> array = make<Array>();
  fill(*array);
  call.run().deadline.spend(array->size());
  return Item::of(array);
}

// With the last argument in place of the `count` members from `first`.
Sequence withMember(Call& call, size_t first, size_t count) {
  const Array& array = arrayIn(call);
  const Ref<Array> result = array.part(0, first);
  result->add(std::move(call[call.count - 1]));
  call.run().deadline.spend(array.size() - first);
  std::for_each(array.begin() + first + count, array.end(), [&](const Sequence& member) { result->add(member); });
  return Item::of(result);
}

Sequence subarray(Call& call) {
  const Array& array = arrayIn(call);
  const size_t first = array.indexOf(call.item(1), 1);
  const int64_t count = call.has(2) ? clamped(call.item(2)) : static_cast<int64_t>(array.size() - first);
  if (count < 0) failFound("FOAY0002", describe(call.item(2)), "a length of 0 or more");
  return Item::of(
      array.part(first, array.indexOf(Item::ofInteger(static_cast<int64_t>(first) + 1 + count), 1) - first));
}

Sequence removeMembers(Call& call) {
  const Array& array = arrayIn(call);
  std::vector<bool> isRemoved(array.size());
  forEachItem(call, 1, [&](const Item& position) { isRemoved[array.indexOf(position)] = true; });
  return newArray(call, [&](Array& rest) {
    for (size_t i = 0; i < array.size(); i++) {
      if (!isRemoved[i]) rest.add(array.begin()[i]);
    }
  });
}

Sequence reverseMembers(Call& call) {
  return newArray(call, [&](Array& reversed) {
    for (const Sequence* member = arrayIn(call).end(); member != arrayIn(call).begin();) reversed.add(*--member);
  });
}

Sequence joinArrays(Call& call) {
  Ref<Array> joined;
  forEachItem(call, 0, [&](const Item& item) {
    const Array& array = item.as<Array>();
    if (!joined) {
      joined = array.part(0, array.size());
      return;
    }
    call.run().deadline.spend(array.size());
    for (const Sequence& member : array) joined->add(member);
  });
  return Item::of(joined ? joined : make<Array>());
}

Sequence mapMembers(Call& call) {
  return newArray(call, [&](Array& results) {
    for (const Sequence& member : arrayIn(call)) results.add(invoke(call, 1, member));
  });
}

Sequence filterMembers(Call& call) {
  return newArray(call, [&](Array& kept) {
    for (const Sequence& member : arrayIn(call)) {
      if (invoke(call, 1, member).only().boolean()) kept.add(member);
    }
  });
}

Sequence foldMembersLeft(Call& call) {
  for (const Sequence& member : arrayIn(call)) call[1] = invoke(call, 2, std::move(call[1]), member);
  return std::move(call[1]);
}

Sequence foldMembersRight(Call& call) {
  for (const Sequence* member = arrayIn(call).end(); member != arrayIn(call).begin();)
    call[1] = invoke(call, 2, *--member, std::move(call[1]));
  return std::move(call[1]);
}

Sequence mapMemberPairs(Call& call) {
  return newArray(call, [&](Array& results) {
    for (size_t i = 0; i < std::min(arrayIn(call).size(), arrayIn(call, 1).size()); i++)
      results.add(invoke(call, 2, arrayIn(call).begin()[i], arrayIn(call, 1).begin()[i]));
  });
}

Sequence sortMembers(Call& call) {
  const Collation collation = collationAt(call, 1);
  std::vector<Sequence> keys;
  for (const Sequence& member : arrayIn(call))
    keys.push_back(call.has(2) ? invoke(call, 2, member) : atomised(member, call.run()));
  return newArray(call, [&](Array& sorted) {
    for (const size_t index : sortedOrder(std::move(keys), collation)) sorted.add(arrayIn(call).begin()[index]);
  });
}

Sequence flatten(Call& call) {
  Sequence items;
  forEachItem(call, 0, [&](const Item& item) { visitFlattened(item, call.run(), addTo(items)); });
  return items;
}

}  // namespace

Definitions arrayFunctions() {
  constexpr uint8_t kCalls = Builtin::kIsImpure;
  return {
      {"array:size($array as array(*)) as xs:integer", [](Call& call) { return asCount(arrayIn(call).size()); }},
      {"array:get($array as array(*), $position as xs:integer) as item()*",
       [](Call& call) { return lookUp(call.item(0), call[1], call.run()); }},
      {"array:put($array as array(*), $position as xs:integer, $member as item()*) as array(*)",
       [](Call& call) { return withMember(call, arrayIn(call).indexOf(call.item(1)), 1); }},
      {"array:append($array as array(*), $appendage as item()*) as array(*)",
       [](Call& call) { return withMember(call, arrayIn(call).size(), 0); }},
      {"array:insert-before($array as array(*), $position as xs:integer, $member as item()*) as array(*)",
       [](Call& call) { return withMember(call, arrayIn(call).indexOf(call.item(1), 1), 0); }},
      {"array:subarray($array as array(*), $start as xs:integer[, $length as xs:integer]) as array(*)", subarray},
      {"array:remove($array as array(*), $positions as xs:integer*) as array(*)", removeMembers},
      {"array:head($array as array(*)) as item()*",
       [](Call& call) { return lookUp(call.item(0), Item::ofInteger(1), call.run()); }},
      {"array:tail($array as array(*)) as array(*)",
       [](Call& call) -> Sequence {
         return Item::of(arrayIn(call).part(arrayIn(call).indexOf(Item::ofInteger(1)) + 1, arrayIn(call).size() - 1));
       }},
      {"array:reverse($array as array(*)) as array(*)", reverseMembers},
      {"array:join($arrays as array(*)*) as array(*)", joinArrays},
      {"array:for-each($array as array(*), $action as function(item()*) as item()*) as array(*)", mapMembers, kCalls},
      {"array:filter($array as array(*), $function as function(item()*) as xs:boolean) as array(*)", filterMembers,
       kCalls},
      {"array:fold-left($array as array(*), $zero as item()*, $function as function(item()*, item()*) as item()*) as "
       "item()*",
       foldMembersLeft, kCalls},
      {"array:fold-right($array as array(*), $zero as item()*, $function as function(item()*, item()*) as item()*) as "
       "item()*",
       foldMembersRight, kCalls},
      {"array:for-each-pair($a as array(*), $b as array(*), $function as function(item()*, item()*) as item()*) as "
       "array(*)",
       mapMemberPairs, kCalls},
      {"array:sort($array as array(*)[, $collation as xs:string?]) as array(*)", sortMembers},
      {"array:sort($array as array(*), $collation as xs:string?, $key as function(item()*) as xs:anyAtomicType*) as "
       "array(*)",
       sortMembers, kCalls},
      {"array:flatten($input as item()*) as item()*", flatten},
  };
}

}  // namespace luxml::xpath3
