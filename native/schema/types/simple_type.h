#pragma once

#include <array>
#include <memory>
#include <unordered_set>
#include <vector>

#include "datatypes/primitives.h"
#include "regex/program.h"

namespace luxml::schema {

using namespace datatypes;

constexpr std::string_view kSchemaNamespace = "http://www.w3.org/2001/XMLSchema";
constexpr std::string_view kInstanceNamespace = "http://www.w3.org/2001/XMLSchema-instance";

// The bits of `final` and `block`.
enum Derivation : uint8_t { kExtension = 1, kRestriction = 2, kSubstitution = 4, kList = 8, kUnion = 16 };

struct Type {
  std::string name;            // local; empty if it has none
  const Type* base = nullptr;  // null for anyType, and for anySimpleType
  bool isSimple = false;
  bool isBuiltIn = false;
  Derivation derivation = kRestriction;
  uint8_t final = 0;
  uint32_t depth = 0;  // of the types that it is made from
};

enum class Facet : uint8_t {
  Length,
  MinLength,
  MaxLength,
  TotalDigits,
  FractionDigits,
  MinInclusive,
  MinExclusive,
  MaxInclusive,
  MaxExclusive,
  WhiteSpace,
  Pattern,
  Enumeration,
};
constexpr std::array<std::string_view, 12> kFacetNames{"length",         "minLength",    "maxLength",    "totalDigits",
                                                       "fractionDigits", "minInclusive", "minExclusive", "maxInclusive",
                                                       "maxExclusive",   "whiteSpace",   "pattern",      "enumeration"};
inline constexpr std::array<Facet, 4> kBoundFacets{Facet::MinInclusive, Facet::MinExclusive, Facet::MaxInclusive,
                                                   Facet::MaxExclusive};
constexpr uint16_t bitOf(Facet facet) { return 1 << static_cast<int>(facet); }

enum class WhiteSpace : uint8_t { Preserve, Replace, Collapse };

struct Bound {
  std::string text;
  Atom value;  // points into `text`
};

// Those of one restriction, of which a value has to match one.
struct Patterns {
  std::vector<std::pair<std::string, regex::Program>> choices;
  const Patterns* inherited = nullptr;
};

struct Enumeration {
  std::unordered_set<std::string> keys;
  std::vector<std::string> texts;
};

// With all that the type inherits.
struct Facets {
  bool has(Facet facet) const { return (present & bitOf(facet)) != 0; }
  uint64_t& count(Facet facet) { return counts[static_cast<size_t>(facet)]; }
  uint64_t count(Facet facet) const { return counts[static_cast<size_t>(facet)]; }
  std::shared_ptr<const Bound>& bound(Facet facet) { return bounds[static_cast<size_t>(facet) - counts.size()]; }
  const Bound& bound(Facet facet) const { return *bounds[static_cast<size_t>(facet) - counts.size()]; }

  uint16_t present = 0;  // never has WhiteSpace, which always applies
  uint16_t fixed = 0;
  WhiteSpace whiteSpace = WhiteSpace::Preserve;
  std::array<uint64_t, 5> counts{};
  std::array<std::shared_ptr<const Bound>, 4> bounds;
  std::shared_ptr<const Patterns> patterns;
  std::shared_ptr<const Enumeration> enumeration;
};

enum class Variety : uint8_t { Atomic, List, Union };

// What a built-in type asks of a value beyond its facets.
enum class Form : uint8_t { Any, Integer, Language, NameToken, Name, PlainName, Id, IdReference, Entity };

// What JavaScript gets for a value.
enum class Scalar : uint8_t { String, Number, Boolean };

struct SimpleType : Type {
  // Any text will do, and none has to be remembered.
  bool takesAll() const {
    return variety == Variety::Atomic && primitive <= Primitive::String && form == Form::Any && facets.present == 0;
  }

  Variety variety = Variety::Atomic;
  Primitive primitive = Primitive::Any;
  Form form = Form::Any;
  Scalar scalar = Scalar::String;
  Facets facets;
  const SimpleType* item = nullptr;
  std::vector<const SimpleType*> members;
  uint64_t weight = 1;  // how many types a value may be tried against
};

// Null if there is none of that local name.
const SimpleType* builtInType(std::string_view name);
std::vector<const SimpleType*> builtInTypes();

// The start of a restriction of `base`.
SimpleType derivedFrom(const SimpleType& base);

}  // namespace luxml::schema
