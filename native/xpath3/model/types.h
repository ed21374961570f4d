#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "datatypes/atom.h"

namespace luxml::xpath3 {

using namespace datatypes;

// The type of an item. Those derived from a type follow it.
enum class Type : uint8_t {
  // clang-format off
  UntypedAtomic, AnyUri,
  String, NormalizedString, Token, Language, NmToken, Name, NcName, Id, IdRef, Entity,
  Decimal, Integer, NonPositiveInteger, NegativeInteger, Long, Int, Short, Byte,
  NonNegativeInteger, PositiveInteger, UnsignedLong, UnsignedInt, UnsignedShort, UnsignedByte,
  Float, Double, Boolean,
  Duration, YearMonthDuration, DayTimeDuration,
  DateTime, DateTimeStamp, Date, Time, GYearMonth, GYear, GMonthDay, GDay, GMonth,
  HexBinary, Base64Binary, QName, Notation,
  Node, Function, Map, Array,
  // No item has these: they are what a Sequence holds in place of a single item.
  Absent, List, Range,
  // clang-format on
};

// A bit for each type.
using TypeSet = uint64_t;

constexpr TypeSet setOf(Type type) { return TypeSet{1} << static_cast<int>(type); }
constexpr TypeSet setOf(Type first, Type last) { return (setOf(last) << 1) - setOf(first); }

constexpr TypeSet kStrings = setOf(Type::String, Type::Entity);
constexpr TypeSet kTexts = setOf(Type::UntypedAtomic, Type::Entity);
constexpr TypeSet kPlainTexts = kStrings | setOf(Type::UntypedAtomic);
constexpr TypeSet kIntegers = setOf(Type::Integer, Type::UnsignedByte);
constexpr TypeSet kDecimals = setOf(Type::Decimal, Type::UnsignedByte);
constexpr TypeSet kNumbers = setOf(Type::Decimal, Type::Double);
constexpr TypeSet kDurations = setOf(Type::Duration, Type::DayTimeDuration);
constexpr TypeSet kMoments = setOf(Type::DateTime, Type::GMonth);
constexpr TypeSet kBinaries = setOf(Type::HexBinary, Type::Base64Binary);
constexpr TypeSet kAtomics = setOf(Type::UntypedAtomic, Type::Notation);
constexpr TypeSet kNodes = setOf(Type::Node);
constexpr TypeSet kFunctions = setOf(Type::Function, Type::Array);
constexpr TypeSet kItems = setOf(Type::UntypedAtomic, Type::Array);

constexpr bool isIn(Type type, TypeSet set) { return (setOf(type) & set) != 0; }

// These take an atomic type.
std::string_view localNameOf(Type type);
TypeSet withSubtypes(Type type);
Primitive primitiveOf(Type type);
// "xs:date"
std::string nameOf(Type type);

std::optional<Type> atomicTypeNamed(std::string_view localName);

}  // namespace luxml::xpath3
