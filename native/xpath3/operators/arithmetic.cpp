#include "xpath3/operators/arithmetic.h"

#include <cmath>

#include "xpath3/model/errors.h"
#include "xpath3/operators/cast.h"
#include "xpath3/operators/text.h"

namespace luxml::xpath3 {
namespace {

constexpr TypeSet kPlainDurations = setOf(Type::YearMonthDuration, Type::DayTimeDuration);

[[noreturn]] void failDivision() { failFound("FOAR0001", "a division by zero", "another divisor"); }
[[noreturn]] void failOverflow() {
  failFound("FOAR0002", "a number of more than 10,000 digits", "a smaller one, or an xs:double");
}

[[noreturn]] void failOperands(const Item& a, Arithmetic operation, const Item& b) {
  constexpr const char* kSigns[] = {"+", "-", "*", "div", "idiv", "mod"};
  const bool hasString = a.is(kStrings) || b.is(kStrings);
  failFound("XPTY0004", describe(a) + ' ' + kSigns[static_cast<int>(operation)] + ' ' + describe(b),
            hasString ? "numbers; xs:decimal() reads one from a string, and || joins strings"
                      : "numbers, or dates and durations that this operator takes");
}

// To 18 places, or to as many more as the dividend has beyond the divisor. A tiny quotient keeps its digits.
Decimal quotientOf(const Decimal& a, const Decimal& b) {
  constexpr int kPlaces = 18;
  Decimal quotient = a.dividedBy(b, std::max(kPlaces, kPlaces + a.scale() - b.scale()), Rounding::HalfTowardsZero);
  if (quotient.sign() != 0 || a.sign() == 0) return quotient;
  return a.dividedBy(b, kPlaces + b.exponent() - a.exponent(), Rounding::HalfTowardsZero);
}

Item calculateExactly(const Item& left, Arithmetic operation, const Item& right) {
  const Decimal a = left.decimal();
  const Decimal b = right.decimal();
  const Type type = left.is(kIntegers) && right.is(kIntegers) ? Type::Integer : Type::Decimal;
  if (operation >= Arithmetic::Divide && b.sign() == 0) failDivision();
  switch (operation) {
    case Arithmetic::Add: return Item::ofDecimal(a + b, type);
    case Arithmetic::Subtract: return Item::ofDecimal(a - b, type);
    case Arithmetic::Multiply: return Item::ofDecimal(a * b, type);
    case Arithmetic::Divide: return Item::ofDecimal(quotientOf(a, b));
    default: break;
  }
  const bool wantsRest = operation == Arithmetic::Modulo;
  if (left.isSmallInteger() && right.isSmallInteger())
    return Item::ofInteger(wantsRest ? left.integer() % right.integer() : left.integer() / right.integer());
  const Decimal whole = a.dividedBy(b, 0, Rounding::TowardsZero);
  return wantsRest ? Item::ofDecimal(a - whole * b, type) : Item::ofDecimal(whole, Type::Integer);
}

Item calculateFloating(const Item& left, Arithmetic operation, const Item& right) {
  const Type type = left.type() == Type::Double || right.type() == Type::Double ? Type::Double : Type::Float;
  const double a = type == Type::Float ? toFloat(left.number()) : left.number();
  const double b = type == Type::Float ? toFloat(right.number()) : right.number();
  switch (operation) {
    case Arithmetic::Add: return Item::ofDouble(a + b, type);
    case Arithmetic::Subtract: return Item::ofDouble(a - b, type);
    case Arithmetic::Multiply: return Item::ofDouble(a * b, type);
    case Arithmetic::Divide: return Item::ofDouble(a / b, type);
    case Arithmetic::Modulo: return Item::ofDouble(std::fmod(a, b), type);
    default: break;
  }
  if (b == 0) failDivision();
  const Item quotient = Item::ofDouble(a / b, type);
  if (!std::isfinite(quotient.number()))
    failFound("FOAR0002", describe(quotient) + " as a quotient", "a finite number");
  return cast(quotient, Type::Integer);
}

Item durationOrFail(const std::optional<Duration>& duration, Type type) {
  if (!duration) failFound("FODT0002", "a duration too long to hold", "one of less than 2^63 seconds or months");
  return Item::ofDuration(*duration, type);
}

// Its months, or its nanoseconds.
Decimal sizeOf(const Item& duration) {
  const auto [months, nanos] = duration.duration();
  if (duration.type() == Type::YearMonthDuration) return months;
  return Decimal(static_cast<int64_t>(nanos / kNanosPerSecond)) * kNanosPerSecond +
         static_cast<int64_t>(nanos % kNanosPerSecond);
}

Item scaleDuration(const Item& duration, Arithmetic operation, const Item& number) {
  const Type type = duration.type();
  const bool divides = operation == Arithmetic::Divide;
  const double factor = number.number();
  if (std::isnan(factor)) failFound("FOCA0005", "NaN", "a number to scale a duration by");
  if (divides ? factor == 0 : std::isinf(factor)) return durationOrFail(std::nullopt, type);
  if (std::isinf(factor)) return Item::ofDuration({}, type);
  const Decimal exact = number.is(kDecimals) ? number.decimal() : Decimal::shortest(factor);
  const Decimal size = divides ? sizeOf(duration).dividedBy(exact, 0, Rounding::HalfCeiling)
                               : (sizeOf(duration) * exact).rounded(0, Rounding::HalfCeiling);
  if (type == Type::YearMonthDuration)
    return durationOrFail(size.isSmall() ? Duration::of(size.coefficient(), 0) : std::nullopt, type);
  const Decimal seconds = size.dividedBy(kNanosPerSecond, 0, Rounding::TowardsZero);
  const Wide nanos = Wide{seconds.coefficient()} * kNanosPerSecond + (size - seconds * kNanosPerSecond).coefficient();
  return durationOrFail(seconds.isSmall() ? Duration::of(0, nanos) : std::nullopt, type);
}

// Absent if the operator does not take these types.
Item calculateWithDuration(const Item& a, Arithmetic operation, const Item& duration) {
  const Type type = duration.type();
  const int sign = operation == Arithmetic::Subtract ? -1 : 1;
  const Duration change{sign * duration.duration().months, sign * duration.duration().nanos};
  if (a.is(kNumbers)) return operation == Arithmetic::Multiply ? scaleDuration(duration, operation, a) : Item();
  if (a.type() == type && operation == Arithmetic::Divide) {
    if (sizeOf(duration).sign() == 0) failDivision();
    return Item::ofDecimal(quotientOf(sizeOf(a), sizeOf(duration)));
  }
  if (operation > Arithmetic::Subtract) return {};
  if (a.type() == type)
    return durationOrFail(Duration::of(Wide{a.duration().months} + change.months, a.duration().nanos + change.nanos),
                          type);
  if (a.type() == Type::Time && type == Type::DayTimeDuration) {
    const Duration withinDay{0, change.nanos % (Wide{kSecondsPerDay} * kNanosPerSecond)};
    return momentOrFail(a.moment().plus(withinDay), Type::Time);
  }
  if (!a.is(setOf(Type::DateTime, Type::Date))) return {};
  return momentOrFail(a.moment().plus(change), a.type() == Type::Date ? Type::Date : Type::DateTime);
}

Item calculateWithTime(const Item& a, Arithmetic operation, const Item& b, int implicitZone) {
  if (b.is(kPlainDurations)) return calculateWithDuration(a, operation, b);
  if (a.is(kPlainDurations)) {
    if (b.is(kNumbers) && operation == Arithmetic::Divide) return scaleDuration(a, operation, b);
    return operation == Arithmetic::Add || operation == Arithmetic::Multiply ? calculateWithDuration(b, operation, a)
                                                                             : Item();
  }
  const bool areAlike = a.is(setOf(Type::DateTime, Type::Time)) && primitiveOf(a.type()) == primitiveOf(b.type());
  if (!areAlike || operation != Arithmetic::Subtract) return {};
  return Item::ofDuration({0, a.moment().instant(implicitZone) - b.moment().instant(implicitZone)},
                          Type::DayTimeDuration);
}

}  // namespace

Item momentOrFail(const std::optional<Moment>& moment, Type type) {
  if (!moment) failFound("FODT0001", "a date too far away to hold", "a year of at most eleven digits");
  return Item::ofMoment(moment->restrictedTo(primitiveOf(type)), type);
}

Item calculateAnything(const Item& a, Arithmetic operation, const Item& b, DynamicContext& context) {
  if (a.type() == Type::UntypedAtomic) return calculateAnything(cast(a, Type::Double), operation, b, context);
  if (b.type() == Type::UntypedAtomic) return calculateAnything(a, operation, cast(b, Type::Double), context);
  if (a.isLargeDecimal() || b.isLargeDecimal() || operation == Arithmetic::Divide) context.deadline.spend(256);
  try {
    if (a.is(kDecimals) && b.is(kDecimals)) return calculateExactly(a, operation, b);
    if (a.is(kNumbers) && b.is(kNumbers)) return calculateFloating(a, operation, b);
    Item result = calculateWithTime(a, operation, b, context.now.zone);
    if (result.isAbsent()) failOperands(a, operation, b);
    return result;
  } catch (const Decimal::Overflow&) {
    failOverflow();
  }
}

Item asNumber(const Item& value) {
  if (value.type() == Type::UntypedAtomic) return cast(value, Type::Double);
  if (!value.is(kNumbers)) failFound("XPTY0004", describe(value), "a number");
  return value.is(kIntegers) ? value.withType(Type::Integer) : value;
}

Item negated(const Item& value) {
  const Item number = asNumber(value);
  return number.is(kDecimals) ? Item::ofDecimal(-number.decimal(), number.type())
                              : Item::ofDouble(-number.number(), number.type());
}

Item roundedTo(const Item& number, int64_t scale, Rounding rounding) {
  try {
    if (number.is(kDecimals))
      return Item::ofDecimal(number.decimal().rounded(scale, rounding), asNumber(number).type());
  } catch (const Decimal::Overflow&) {
    failOverflow();
  }
  const double value = number.number();
  if (!std::isfinite(value)) return number;
  const bool isPlain = scale == 0 && rounding != Rounding::HalfEven;
  const double rounded = !isPlain                        ? Decimal::exactly(value).rounded(scale, rounding).toDouble()
                         : rounding == Rounding::Floor   ? std::floor(value)
                         : rounding == Rounding::Ceiling ? std::ceil(value)
                                                         : roundNumber(value);
  return Item::ofDouble(std::copysign(rounded, value), number.type());
}

}  // namespace luxml::xpath3
