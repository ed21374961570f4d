#include "xpath3/operators/text.h"

#include <cmath>

#include "xpath3/model/errors.h"
#include "xpath3/model/function.h"
#include "xpath3/operators/binary.h"
#include "xpath3/operators/nodes.h"

namespace luxml::xpath3 {
namespace {

std::string atomicText(const Item& item) {
  const Type type = item.type();
  if (item.is(kDecimals)) return item.decimal().toString();
  if (item.is(kNumbers)) return formatDouble(item.number(), type);
  if (item.is(kDurations)) return item.duration().toString(type == Type::YearMonthDuration ? "P0M" : "PT0S");
  if (item.is(kMoments)) return item.moment().toString(primitiveOf(type));
  if (item.is(kBinaries)) return type == Type::HexBinary ? encodeHex(item.text()) : encodeBase64(item.text());
  if (type == Type::QName) return item.name().lexical();
  failFound("FOTY0014", describe(item), "a value that has a text");
}

std::string describeNode(const Item& node) {
  const std::string name = shortened(lexicalNameOf(node));
  switch (kindOf(node)) {
    case NodeKind::Document: return "a document node";
    case NodeKind::Element: return "the element <" + name + '>';
    case NodeKind::Attribute: return "the attribute @" + name;
    case NodeKind::Comment: return "a comment";
    case NodeKind::Pi: return "a processing instruction";
    case NodeKind::Namespace: return "a namespace node";
    default: return "a text node";
  }
}

}  // namespace

std::string formatDouble(double number, Type type) {
  if (std::isnan(number)) return "NaN";
  if (std::isinf(number)) return number > 0 ? "INF" : "-INF";
  if (number == 0) return std::signbit(number) ? "-0" : "0";
  const Decimal value =
      type == Type::Float ? Decimal::shortestOfFloat(static_cast<float>(number)) : Decimal::shortest(number);
  const int64_t exponent = value.exponent();
  if (exponent >= -6 && exponent < 6) return value.toString();
  const Decimal mantissa = value.timesPowerOfTen(-exponent);
  return mantissa.toString() + (mantissa.scale() == 0 ? ".0E" : "E") + std::to_string(exponent);
}

Item stringOf(const Item& item) {
  if (item.is(kTexts)) return item.withType(Type::String);
  if (item.isNode()) return stringValueOf(item);
  if (item.type() == Type::Boolean) return Item::viewing(item.boolean() ? "true" : "false");
  return Item::ofText(atomicText(item));
}

void appendText(std::string& out, std::string_view text) {
  constexpr size_t kSmall = 1 << 16;
  const uint64_t size = uint64_t{out.size()} + text.size();
  if (size > out.capacity() && size > kSmall) MemoryCap::checkRoom(2 * size);
  out += text;
}

std::string describe(const Item& item) {
  switch (item.type()) {
    case Type::Absent: return "an empty sequence";
    case Type::Node: return describeNode(item);
    case Type::Map: return "a map";
    case Type::Array: return "an array";
    case Type::Function: return "a function of " + std::to_string(item.as<Function>().arity()) + " parameter(s)";
    case Type::UntypedAtomic: return "the text " + quoted(item.text());
    default: break;
  }
  const Item text = stringOf(item);
  return "the " + nameOf(item.type()) + ' ' + (item.is(kTexts) ? quoted(text.text()) : shortened(text.text()));
}

std::string describe(const Sequence& sequence) {
  return sequence.size() > 1 ? std::to_string(sequence.size()) + " items" : describe(sequence.only());
}

}  // namespace luxml::xpath3
