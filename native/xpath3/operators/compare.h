#pragma once

#include "xpath3/operators/collation.h"

// Comparing atomic values.
namespace luxml::xpath3 {

enum class Comparison : uint8_t { Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual };

// Unordered is for NaN, and for unequal values of a type that has no order.
enum class Ordering : uint8_t { Less, Same, Greater, Unordered, Incomparable };

template <typename Value>
Ordering orderingOf(const Value& a, const Value& b) {
  return a < b ? Ordering::Less : a == b ? Ordering::Same : a > b ? Ordering::Greater : Ordering::Unordered;
}

inline bool satisfies(Ordering ordering, Comparison comparison) {
  switch (comparison) {
    case Comparison::Equal: return ordering == Ordering::Same;
    case Comparison::NotEqual: return ordering != Ordering::Same;
    case Comparison::Less: return ordering == Ordering::Less;
    case Comparison::LessEqual: return ordering <= Ordering::Same;
    case Comparison::Greater: return ordering == Ordering::Greater;
    default: return ordering == Ordering::Same || ordering == Ordering::Greater;
  }
}

// An untyped value counts as a string. With `needsOrder`, values of a type that has none are Incomparable.
Ordering compareAtomics(const Item& a, const Item& b, const Collation& collation, bool needsOrder);
[[noreturn]] void failToCompare(const Item& a, const Item& b, std::string_view code = "XPTY0004");

// eq, lt and the like.
bool compareValues(const Item& a, Comparison comparison, const Item& b, const Collation& collation);
// One pair of =, < and the like: an untyped value takes the type of the other.
bool compareGenerally(const Item& a, Comparison comparison, const Item& b, const Collation& collation,
                      const Namespaces& namespaces);
// The same, as XPath 1.0 converts.
bool compareCompatibly(const Item& a, Comparison comparison, const Item& b, const Collation& collation,
                       const Namespaces& namespaces);

bool isNaN(const Item& value);
// As distinct-values and deep-equal see it: NaN equals itself, and what cannot be compared differs.
bool isSameValue(const Item& a, const Item& b, const Collation& collation);

}  // namespace luxml::xpath3
