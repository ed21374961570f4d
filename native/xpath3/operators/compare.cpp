#include "xpath3/operators/compare.h"

#include <cmath>

#include "xpath3/model/errors.h"
#include "xpath3/operators/cast.h"
#include "xpath3/operators/text.h"

namespace luxml::xpath3 {
namespace {

Ordering compareNumbers(const Item& a, const Item& b) {
  if (a.isSmallInteger() && b.isSmallInteger()) return orderingOf(a.integer(), b.integer());
  if (a.is(kDecimals) && b.is(kDecimals)) return orderingOf(a.decimal().compare(b.decimal()), 0);
  if (a.type() == Type::Double || b.type() == Type::Double) return orderingOf(a.number(), b.number());
  return orderingOf(toFloat(a.number()), toFloat(b.number()));
}

Ordering onlyEquality(bool isSame, bool needsOrder) {
  return needsOrder ? Ordering::Incomparable : isSame ? Ordering::Same : Ordering::Unordered;
}

Item typedLike(const Item& untyped, const Item& other, const Namespaces& namespaces) {
  if (other.is(kNumbers)) return cast(untyped, Type::Double);
  return cast(untyped, other.type() == Type::DateTimeStamp ? Type::DateTime : other.type(), &namespaces);
}

}  // namespace

Ordering compareAtomics(const Item& a, const Item& b, const Collation& collation, bool needsOrder) {
  if (a.is(kTexts) && b.is(kTexts)) return orderingOf(collation.compare(a.text(), b.text()), 0);
  if (a.is(kNumbers) && b.is(kNumbers)) return compareNumbers(a, b);
  if (primitiveOf(a.type()) != primitiveOf(b.type())) return Ordering::Incomparable;
  if (a.is(kDurations)) {
    const Ordering ordering = orderingOf(std::pair(a.duration().months, a.duration().nanos),
                                         std::pair(b.duration().months, b.duration().nanos));
    const bool hasOrder = a.type() == b.type() && a.type() != Type::Duration;
    return hasOrder ? ordering : onlyEquality(ordering == Ordering::Same, needsOrder);
  }
  if (a.is(kMoments)) {
    const int zone = collation.context().now.zone;
    const Ordering ordering = orderingOf(a.moment().instant(zone), b.moment().instant(zone));
    return a.type() <= Type::Time ? ordering : onlyEquality(ordering == Ordering::Same, needsOrder);
  }
  if (a.is(kBinaries)) return orderingOf(a.text().compare(b.text()), 0);
  if (a.type() == Type::Boolean) return orderingOf(a.integer(), b.integer());
  return onlyEquality(a.name() == b.name(), needsOrder);
}

void failToCompare(const Item& a, const Item& b, std::string_view code) {
  const bool areAlike = primitiveOf(a.type()) == primitiveOf(b.type());
  failFound(
      code, describe(a) + " and " + describe(b),
      areAlike ? "values that have an order" : "two values of one kind; convert one, as with xs:decimal() or string()");
}

bool compareValues(const Item& a, Comparison comparison, const Item& b, const Collation& collation) {
  const Ordering ordering = compareAtomics(a, b, collation, comparison >= Comparison::Less);
  if (ordering == Ordering::Incomparable) failToCompare(a, b);
  return satisfies(ordering, comparison);
}

bool compareGenerally(const Item& a, Comparison comparison, const Item& b, const Collation& collation,
                      const Namespaces& namespaces) {
  if (a.type() == Type::UntypedAtomic && !b.is(kPlainTexts))
    return compareValues(typedLike(a, b, namespaces), comparison, b, collation);
  if (b.type() == Type::UntypedAtomic && !a.is(kPlainTexts))
    return compareValues(a, comparison, typedLike(b, a, namespaces), collation);
  return compareValues(a, comparison, b, collation);
}

bool compareCompatibly(const Item& a, Comparison comparison, const Item& b, const Collation& collation,
                       const Namespaces& namespaces) {
  if (comparison >= Comparison::Less || a.is(kNumbers) || b.is(kNumbers))
    return satisfies(orderingOf(numberOf(a), numberOf(b)), comparison);
  if (a.is(kStrings) || b.is(kStrings)) return compareValues(stringOf(a), comparison, stringOf(b), collation);
  return compareGenerally(a, comparison, b, collation, namespaces);
}

bool isNaN(const Item& value) { return value.is(setOf(Type::Float, Type::Double)) && std::isnan(value.number()); }

bool isSameValue(const Item& a, const Item& b, const Collation& collation) {
  return compareAtomics(a, b, collation, false) == Ordering::Same || (isNaN(a) && isNaN(b));
}

}  // namespace luxml::xpath3
