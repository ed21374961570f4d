// count, sum, avg, min and max.
#include "xpath3/functions/helpers.h"
#include "xpath3/operators/cast.h"
#include "xpath3/operators/text.h"

namespace luxml::xpath3 {
namespace {

Item typedForAggregate(const Item& value) {
  return value.type() == Type::UntypedAtomic ? cast(value, Type::Double) : value;
}

// Absent if there is nothing to add.
Item totalOf(Call& call) {
  Item total;
  forEachItem(call, 0, [&](const Item& given) {
    const Item value = typedForAggregate(given);
    const bool fits = total.isAbsent()     ? value.is(kNumbers | setOf(Type::YearMonthDuration, Type::DayTimeDuration))
                      : total.is(kNumbers) ? value.is(kNumbers)
                                           : value.type() == total.type();
    if (!fits) failFound("FORG0006", describe(value), "numbers to add, or durations of one kind");
    total = total.isAbsent() ? value : calculate(total, Arithmetic::Add, value, call.run());
  });
  return total;
}

template <Ordering wanted>
Sequence extreme(Call& call) {
  const Collation collation = collationAt(call, 1);
  if (call[0].isRange()) return call[0].at(wanted == Ordering::Less ? 0 : call[0].size() - 1);
  Item best;
  TypeSet types = 0;
  forEachItem(call, 0, [&](const Item& given) {
    const Item value = typedForAggregate(given);
    types |= setOf(value.type());
    if (best.isAbsent()) best = value;
    const Ordering ordering = compareAtomics(value, best, collation, true);
    if (ordering == Ordering::Incomparable) failToCompare(best, value, "FORG0006");
    if (ordering == wanted || isNaN(value)) best = value;
  });
  // The result has the type that all the values are promoted to.
  if (isIn(Type::Double, types)) return cast(best, Type::Double);
  if (isIn(Type::Float, types)) return cast(best, Type::Float);
  return best.type() == Type::AnyUri && (types & kStrings) ? best.withType(Type::String) : best;
}

}  // namespace

Definitions aggregateFunctions() {
  return {
      {"fn:count($arg as item()*) as xs:integer", [](Call& call) { return asCount(call[0].size()); }},
      {"fn:sum($arg as xs:anyAtomicType*) as xs:anyAtomicType",
       [](Call& call) { return call.has(0) ? totalOf(call) : asCount(0); }},
      {"fn:sum($arg as xs:anyAtomicType*, $zero as xs:anyAtomicType?) as xs:anyAtomicType?",
       [](Call& call) { return call.has(0) ? totalOf(call) : call[1]; }},
      {"fn:avg($arg as xs:anyAtomicType*) as xs:anyAtomicType?",
       [](Call& call) -> Sequence {
         return call.has(0) ? calculate(totalOf(call), Arithmetic::Divide, Item::ofCount(call[0].size()), call.run())
                            : Item();
       }},
      {"fn:max($arg as xs:anyAtomicType*[, $collation as xs:string]) as xs:anyAtomicType?", extreme<Ordering::Greater>},
      {"fn:min($arg as xs:anyAtomicType*[, $collation as xs:string]) as xs:anyAtomicType?", extreme<Ordering::Less>},
  };
}

}  // namespace luxml::xpath3
