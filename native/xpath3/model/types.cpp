#include "xpath3/model/types.h"

#include <iterator>

namespace luxml::xpath3 {
namespace {

struct TypeRow {
  const char* name;
  Primitive primitive;
  uint8_t subtypeCount;  // of the rows that follow
};

using P = Primitive;

constexpr TypeRow kTypeRows[] = {
    {"untypedAtomic", P::Any, 0},
    {"anyURI", P::Uri, 0},
    {"string", P::String, 9},
    {"normalizedString", P::String, 8},
    {"token", P::String, 7},
    {"language", P::String, 0},
    {"NMTOKEN", P::String, 0},
    {"Name", P::String, 4},
    {"NCName", P::String, 3},
    {"ID", P::String, 0},
    {"IDREF", P::String, 0},
    {"ENTITY", P::String, 0},
    {"decimal", P::Decimal, 13},
    {"integer", P::Decimal, 12},
    {"nonPositiveInteger", P::Decimal, 1},
    {"negativeInteger", P::Decimal, 0},
    {"long", P::Decimal, 3},
    {"int", P::Decimal, 2},
    {"short", P::Decimal, 1},
    {"byte", P::Decimal, 0},
    {"nonNegativeInteger", P::Decimal, 5},
    {"positiveInteger", P::Decimal, 0},
    {"unsignedLong", P::Decimal, 3},
    {"unsignedInt", P::Decimal, 2},
    {"unsignedShort", P::Decimal, 1},
    {"unsignedByte", P::Decimal, 0},
    {"float", P::Float, 0},
    {"double", P::Double, 0},
    {"boolean", P::Boolean, 0},
    {"duration", P::Duration, 2},
    {"yearMonthDuration", P::Duration, 0},
    {"dayTimeDuration", P::Duration, 0},
    {"dateTime", P::DateTime, 1},
    {"dateTimeStamp", P::DateTime, 0},
    {"date", P::Date, 0},
    {"time", P::Time, 0},
    {"gYearMonth", P::YearMonth, 0},
    {"gYear", P::Year, 0},
    {"gMonthDay", P::MonthDay, 0},
    {"gDay", P::Day, 0},
    {"gMonth", P::Month, 0},
    {"hexBinary", P::Hex, 0},
    {"base64Binary", P::Base64, 0},
    {"QName", P::QName, 0},
    {"NOTATION", P::Notation, 0},
};
static_assert(std::size(kTypeRows) == static_cast<size_t>(Type::Node));

const TypeRow& rowOf(Type type) { return kTypeRows[static_cast<size_t>(type)]; }

}  // namespace

std::string_view localNameOf(Type type) { return rowOf(type).name; }
TypeSet withSubtypes(Type type) { return (setOf(type) << (rowOf(type).subtypeCount + 1)) - setOf(type); }
Primitive primitiveOf(Type type) { return rowOf(type).primitive; }
std::string nameOf(Type type) { return std::string("xs:") + rowOf(type).name; }

std::optional<Type> atomicTypeNamed(std::string_view localName) {
  for (const TypeRow& row : kTypeRows) {
    if (row.name == localName) return static_cast<Type>(&row - kTypeRows);
  }
  return std::nullopt;
}

}  // namespace luxml::xpath3
