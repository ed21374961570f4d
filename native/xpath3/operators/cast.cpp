#include "xpath3/operators/cast.h"

#include <cmath>

#include "datatypes/primitives.h"
#include "datatypes/strings.h"
#include "xpath3/model/errors.h"
#include "xpath3/operators/binary.h"
#include "xpath3/operators/text.h"

namespace luxml::xpath3 {
namespace {

constexpr const char* kInvalid = "FORG0001";
constexpr const char* kNoSuchCast = "XPTY0004";

const char* toText(const Item& value, Type target, Item& out) {
  out = stringOf(value).withType(target);
  if (target == Type::String || target == Type::UntypedAtomic) return nullptr;
  std::string text(out.text());
  if (target == Type::NormalizedString) {
    std::replace_if(text.begin(), text.end(), isSpace, ' ');
  } else {
    normalizeSpace(out.text(), text);
  }
  if (text != out.text()) out = Item::ofText(text, target);
  Atom atom;
  switch (target) {
    case Type::NormalizedString:
    case Type::Token: return nullptr;
    case Type::AnyUri: return readAtom(Primitive::Uri, text, atom) ? nullptr : kInvalid;
    case Type::Language: return isLanguageTag(text) ? nullptr : kInvalid;
    case Type::NmToken: return !text.empty() && nameTokenSize(text) == text.size() ? nullptr : kInvalid;
    case Type::Name: return isName(text) ? nullptr : kInvalid;
    default: return isNcName(text) ? nullptr : kInvalid;
  }
}

bool isInRange(const Decimal& value, Type type) {
  const auto isWithin = [&](int64_t least, int64_t most) {
    return value.compare(least) >= 0 && value.compare(most) <= 0;
  };
  switch (type) {
    case Type::NonPositiveInteger: return value.sign() <= 0;
    case Type::NegativeInteger: return value.sign() < 0;
    case Type::Long: return isWithin(INT64_MIN, INT64_MAX);
    case Type::Int: return isWithin(INT32_MIN, INT32_MAX);
    case Type::Short: return isWithin(INT16_MIN, INT16_MAX);
    case Type::Byte: return isWithin(INT8_MIN, INT8_MAX);
    case Type::NonNegativeInteger: return value.sign() >= 0;
    case Type::PositiveInteger: return value.sign() > 0;
    case Type::UnsignedLong: return value.sign() >= 0 && value.magnitude().compare(Magnitude(UINT64_MAX)) <= 0;
    case Type::UnsignedInt: return isWithin(0, UINT32_MAX);
    case Type::UnsignedShort: return isWithin(0, UINT16_MAX);
    case Type::UnsignedByte: return isWithin(0, UINT8_MAX);
    default: return true;
  }
}

const char* fromDecimal(const Decimal& value, Type target, Item& out) {
  if (target != Type::Decimal && value.scale() > 0)
    return fromDecimal(value.rounded(0, Rounding::TowardsZero), target, out);
  out = Item::ofDecimal(value, target);
  return isInRange(value, target) ? nullptr : kInvalid;
}

const char* fromNumber(const Item& value, Type target, Item& out) {
  if (target == Type::Boolean) {
    out = Item::ofBoolean(value.is(kDecimals) ? value.decimal().sign() != 0 : std::abs(value.number()) > 0);
    return nullptr;
  }
  if (!isIn(target, kNumbers)) return kNoSuchCast;
  if (!isIn(target, kDecimals)) {
    out = Item::ofDouble(value.number(), target);
    return nullptr;
  }
  if (value.is(kDecimals)) return fromDecimal(value.decimal(), target, out);
  return std::isfinite(value.number()) ? fromDecimal(Decimal::exactly(value.number()), target, out) : "FOCA0002";
}

const char* fromDuration(Duration value, Type target, Item& out) {
  if (target == Type::YearMonthDuration) value.nanos = 0;
  if (target == Type::DayTimeDuration) value.months = 0;
  out = Item::ofDuration(value, target);
  return nullptr;
}

const char* fromMoment(const Moment& value, Type target, Item& out) {
  out = Item::ofMoment(value, target);
  return target == Type::DateTimeStamp && value.zone == kNoZone ? kInvalid : nullptr;
}

const char* readDecimalText(std::string_view text, Type target, Item& out) {
  try {
    const std::optional<Decimal> value = Decimal::parse(text);
    if (!value || (target != Type::Decimal && text.find('.') != std::string_view::npos)) return kInvalid;
    return fromDecimal(*value, target, out);
  } catch (const Decimal::Overflow&) {
    return target == Type::Decimal ? "FOCA0001" : "FOCA0003";
  }
}

const char* readDurationText(const Atom& atom, Type target, Item& out) {
  const std::string_view datePart = atom.text.substr(0, atom.text.find('T'));
  if (target == Type::YearMonthDuration && atom.text.find_first_of("DT") != std::string_view::npos) return kInvalid;
  if (target == Type::DayTimeDuration && datePart.find_first_of("YM") != std::string_view::npos) return kInvalid;
  const std::optional<Duration> duration = Duration::of(atom);
  return duration ? fromDuration(*duration, target, out) : "FODT0002";
}

const char* readName(std::string_view text, Item& out, const Namespaces& namespaces) {
  QName name = splitName(text);
  const std::optional<std::string_view> uri = namespaces.uriOf(name.prefix);
  if (!uri) return "FONS0004";
  name.uri = *uri;
  out = Item::ofName(std::move(name));
  return nullptr;
}

const char* fromText(std::string_view text, Type target, Item& out, const Namespaces* namespaces) {
  if (target == Type::QName && !namespaces) return "XPTY0117";
  text = trimmed(text);
  if (isIn(target, kDecimals)) return readDecimalText(text, target, out);
  if (isIn(target, kNumbers)) {
    out = Item::ofDouble(parseDouble(text), target);
    return (std::isnan(out.number()) ? text == "NaN" : text != "+INF") ? nullptr : kInvalid;
  }
  std::string collapsed;
  if (target == Type::Base64Binary) text = normalizeSpace(text, collapsed);
  Atom atom;
  if (!readAtom(primitiveOf(target), text, atom)) return kInvalid;
  if (isIn(target, kDurations)) return readDurationText(atom, target, out);
  if (isIn(target, kMoments)) {
    const std::optional<Moment> moment = Moment::of(atom);
    return moment ? fromMoment(*moment, target, out) : "FODT0001";
  }
  switch (target) {
    case Type::Boolean: out = Item::ofBoolean(text == "true" || text == "1"); return nullptr;
    case Type::HexBinary: out = Item::ofText(decodeHex(text), target); return nullptr;
    case Type::Base64Binary: out = Item::ofText(decodeBase64(text), target); return nullptr;
    case Type::QName: return readName(text, out, *namespaces);
    default: return kNoSuchCast;
  }
}

std::string_view exampleOf(Type type) {
  switch (primitiveOf(type)) {
    case Primitive::Boolean: return "true, false, 1 or 0";
    case Primitive::Decimal: return type == Type::Decimal ? "12.5" : "";
    case Primitive::Float:
    case Primitive::Double: return "12.5 or 1e3";
    case Primitive::Duration: return type == Type::YearMonthDuration ? "P1Y2M" : "P1DT2H";
    case Primitive::DateTime: return "2024-02-29T13:00:00Z";
    case Primitive::Date: return "2024-02-29";
    case Primitive::Time: return "13:00:00";
    default: return "";
  }
}

}  // namespace

const char* tryCast(const Item& value, Type target, Item& out, const Namespaces* namespaces) {
  const Type source = value.type();
  const bool isPlainText = value.is(kPlainTexts);
  if (source == target || (value.is(kBinaries) && isIn(target, kBinaries))) {
    out = value.withType(target);
    return nullptr;
  }
  if (isIn(target, kTexts)) return target != Type::AnyUri || isPlainText ? toText(value, target, out) : kNoSuchCast;
  if (isPlainText) return fromText(value.text(), target, out, namespaces);
  if (value.is(kNumbers)) return fromNumber(value, target, out);
  if (source == Type::Boolean) return fromNumber(Item::ofInteger(value.boolean() ? 1 : 0), target, out);
  if (value.is(kDurations) && isIn(target, kDurations)) return fromDuration(value.duration(), target, out);
  const bool hasParts = value.is(withSubtypes(Type::DateTime)) || (source == Type::Date && target != Type::Time);
  if (!hasParts || !isIn(target, kMoments)) return kNoSuchCast;
  return fromMoment(value.moment().restrictedTo(primitiveOf(target)), target, out);
}

Item cast(const Item& value, Type target, const Namespaces* namespaces) {
  Item out;
  const char* code = tryCast(value, target, out, namespaces);
  if (!code) return out;
  const std::string_view failure = code;
  if (failure == kNoSuchCast) failFound(code, describe(value), "a type that can be cast to " + nameOf(target));
  if (failure == "FONS0004") failFound(code, describe(value), "a prefix that the `namespaces` option binds");
  if (failure == "XPTY0117") failFound(code, describe(value), "an xs:QName; make one with QName() or resolve-QName()");
  if (failure != kInvalid) failFound(code, describe(value), "a value within the range of " + nameOf(target));
  const std::string example(exampleOf(target));
  failFound(code, describe(value), "a valid " + nameOf(target) + (example.empty() ? "" : ", such as " + example));
}

double numberOf(const Item& value) {
  Item number;
  return tryCast(value, Type::Double, number) ? NAN : number.number();
}

}  // namespace luxml::xpath3
