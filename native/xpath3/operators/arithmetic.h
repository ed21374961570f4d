#pragma once

#include "xpath3/model/dynamic_context.h"

// Arithmetic on atomic values. An untyped one counts as a double.
namespace luxml::xpath3 {

enum class Arithmetic : uint8_t { Add, Subtract, Multiply, Divide, IntegerDivide, Modulo };

Item calculateAnything(const Item& a, Arithmetic operation, const Item& b, DynamicContext& context);

inline Item calculate(const Item& a, Arithmetic operation, const Item& b, DynamicContext& context) {
  if (int64_t sum = 0; operation == Arithmetic::Add && a.isSmallInteger() && b.isSmallInteger() &&
                       !__builtin_add_overflow(a.integer(), b.integer(), &sum) && sum != INT64_MIN) {
    return Item::ofInteger(sum);
  }
  return calculateAnything(a, operation, b, context);
}

// Unary plus: a number, as the nearest of xs:integer, xs:decimal, xs:float and xs:double.
Item asNumber(const Item& value);
Item negated(const Item& value);
// `scale` is the number of places after the point, and may be negative.
Item roundedTo(const Item& number, int64_t scale, Rounding rounding);

// Throws if it was out of range.
Item momentOrFail(const std::optional<Moment>& moment, Type type);

}  // namespace luxml::xpath3
