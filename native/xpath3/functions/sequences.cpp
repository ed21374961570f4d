// Functions on booleans and sequences.
#include <cmath>

#include "xpath3/functions/helpers.h"
#include "xpath3/model/keys.h"
#include "xpath3/operators/deep_equal.h"
#include "xpath3/operators/text.h"

namespace luxml::xpath3 {
namespace {

// With `middle` in place of the `count` items from `first`.
Sequence spliced(Call& call, uint64_t first, uint64_t count, const Sequence& middle) {
  Sequence result = call[0].slice(0, first);
  append(result, middle, call.run());
  append(result, call[0].slice(first + count), call.run());
  return result;
}

Sequence reverseItems(Call& call) {
  Sequence reversed;
  const Item* const first = call[0].begin();
  call.run().deadline.spend(static_cast<size_t>(call[0].size()));
  for (const Item* item = call[0].end(); item != first;) reversed.add(*--item);
  return reversed;
}

Sequence subsequence(Call& call) {
  const double first = roundNumber(call.item(1).number());
  const double end = call.has(2) ? first + roundNumber(call.item(2).number()) : HUGE_VAL;
  if (!(first < end)) return {};
  const auto indexOf = [](double position) { return static_cast<uint64_t>(std::clamp(position - 1, 0.0, 0x1p63)); };
  return call[0].slice(indexOf(first), indexOf(end) - indexOf(first));
}

// Values that are equal have the same hash. A number is hashed as the least precise type that it may be compared with.
uint64_t hashOfValue(const Item& value, TypeSet typesPresent, int zone) {
  if (value.is(kMoments))
    return static_cast<uint64_t>(value.moment().instant(zone) / kNanosPerSecond) * 31 + value.moment().nanos;
  if (!value.is(kNumbers) || !(typesPresent & kNumbers & ~kDecimals)) return hashOfKey(value);
  // Adding zero makes the two zeros one.
  const double number = (isIn(Type::Float, typesPresent) ? toFloat(value.number()) : value.number()) + 0.0;
  return std::isnan(number) ? 0 : hashOfText({reinterpret_cast<const char*>(&number), sizeof number});
}

Sequence distinctValues(Call& call) {
  const Collation collation = collationAt(call, 1);
  if (call[0].isRange()) return call[0];
  const Collation byCodepoint(call.run());
  TypeSet types = 0;
  forEachItem(call, 0, [&](const Item& value) { types |= setOf(value.type()); });
  // An open-addressed table of places in `keys`, from 1, which is at most half full.
  std::vector<size_t> table(static_cast<size_t>(2 * call[0].size() + 1));
  std::vector<Item> keys;
  Sequence distinct;
  forEachItem(call, 0, [&](const Item& value) {
    Item key = value.is(kTexts) ? collation.keyOf(value) : value;
    if (key.is(kTexts)) call.run().deadline.spendOnText(key.text().size());
    auto slot =
        static_cast<size_t>(hashOfKey(Item::ofCount(hashOfValue(key, types, call.run().now.zone) >> 1)) % table.size());
    for (; table[slot] != 0; slot = (slot + 1) % table.size()) {
      call.run().deadline.spend();
      if (isSameValue(keys[table[slot] - 1], key, byCodepoint)) return;
    }
    keys.push_back(std::move(key));
    table[slot] = keys.size();
    distinct.add(value);
  });
  return distinct;
}

Sequence indexOf(Call& call) {
  const Collation collation = collationAt(call, 2);
  Sequence positions;
  uint64_t position = 0;
  forEachItem(call, 0, [&](const Item& value) {
    position++;
    if (compareAtomics(value, call.item(1), collation, false) == Ordering::Same) positions.add(Item::ofCount(position));
  });
  return positions;
}

Sequence checkedSize(Call& call, bool isRight, std::string_view code, std::string_view expected) {
  if (!isRight) failFound(code, describe(call[0]), expected);
  return std::move(call[0]);
}

}  // namespace

Definitions sequenceFunctions() {
  return {
      {"fn:true() as xs:boolean", [](Call&) { return asBoolean(true); }},
      {"fn:false() as xs:boolean", [](Call&) { return asBoolean(false); }},
      {"fn:boolean($arg as item()*) as xs:boolean", [](Call& call) { return asBoolean(booleanOf(call[0])); }},
      {"fn:not($arg as item()*) as xs:boolean", [](Call& call) { return asBoolean(!booleanOf(call[0])); }},
      {"fn:empty($arg as item()*) as xs:boolean", [](Call& call) { return asBoolean(call[0].empty()); }},
      {"fn:exists($arg as item()*) as xs:boolean", [](Call& call) { return asBoolean(!call[0].empty()); }},
      {"fn:head($arg as item()*) as item()?", [](Call& call) { return call[0].slice(0, 1); }},
      {"fn:tail($arg as item()*) as item()*", [](Call& call) { return call[0].slice(1); }},
      {"fn:insert-before($target as item()*, $position as xs:integer, $inserts as item()*) as item()*",
       [](Call& call) { return spliced(call, std::max<int64_t>(clamped(call.item(1)) - 1, 0), 0, call[2]); }},
      {"fn:remove($target as item()*, $position as xs:integer) as item()*",
       [](Call& call) {
         return clamped(call.item(1)) < 1 ? call[0] : spliced(call, clamped(call.item(1)) - 1, 1, {});
       }},
      {"fn:reverse($arg as item()*) as item()*", reverseItems},
      {"fn:subsequence($source as item()*, $start as xs:double[, $length as xs:double]) as item()*", subsequence},
      {"fn:unordered($source as item()*) as item()*", giveFirst},
      {"fn:distinct-values($arg as xs:anyAtomicType*[, $collation as xs:string]) as xs:anyAtomicType*", distinctValues},
      {"fn:index-of($seq as xs:anyAtomicType*, $search as xs:anyAtomicType[, $collation as xs:string]) as xs:integer*",
       indexOf},
      {"fn:deep-equal($a as item()*, $b as item()*[, $collation as xs:string]) as xs:boolean",
       [](Call& call) { return asBoolean(isDeepEqual(call[0], call[1], collationAt(call, 2))); }},
      {"fn:zero-or-one($arg as item()*) as item()?",
       [](Call& call) { return checkedSize(call, call[0].size() <= 1, "FORG0003", "one at most"); }},
      {"fn:one-or-more($arg as item()*) as item()+",
       [](Call& call) { return checkedSize(call, !call[0].empty(), "FORG0004", "at least one item"); }},
      {"fn:exactly-one($arg as item()*) as item()",
       [](Call& call) { return checkedSize(call, call[0].isSingle(), "FORG0005", "exactly one item"); }},
  };
}

}  // namespace luxml::xpath3
