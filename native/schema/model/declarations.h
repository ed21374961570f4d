#pragma once

#include "schema/model/wildcard.h"
#include "schema/types/simple_type.h"

// The components of a schema that are no types.
namespace luxml::schema {

// A number in Schema::symbols, for a local name with its namespace; kNoName for one that the schema never names.
using Symbol = NameId;

struct QualifiedName {
  Symbol symbol = kNoName;
  Namespace uri = kNoNamespace;
  std::string_view local;
};

// A default or a fixed value.
struct GivenValue {
  bool isFixed = false;
  std::string text;  // normalised
  std::string key;
};

struct AttributeDeclaration {
  QualifiedName name;
  const SimpleType* type = nullptr;
  std::optional<GivenValue> value;
};

struct AttributeUse {
  const AttributeDeclaration* declaration;
  bool isRequired;
  const GivenValue* value;  // its own, or else the declaration's
};

struct NameTest {
  bool passes(const QualifiedName& name) const { return symbol ? symbol == name.symbol : !uri || *uri == name.uri; }

  Symbol symbol = kNoName;
  std::optional<Namespace> uri;  // for "p:*"
};

// One branch of a selector or a field.
struct Path {
  bool startsAnywhere = false;
  std::vector<NameTest> steps;
  std::optional<NameTest> attribute;
};

struct Selection {
  std::string text;
  std::vector<Path> paths;
};

struct IdentityConstraint {
  enum class Kind : uint8_t { Unique, Key, Reference };

  Kind kind = Kind::Unique;
  std::string name;
  Selection selector;
  std::vector<Selection> fields;
  const IdentityConstraint* referred = nullptr;
};

struct ElementDeclaration {
  QualifiedName name;
  const Type* type = nullptr;
  std::optional<GivenValue> value;
  bool isNillable = false;
  bool isAbstract = false;
  uint8_t block = 0;
  uint8_t final = 0;
  const ElementDeclaration* head = nullptr;
  std::vector<const ElementDeclaration*> substitutes;  // all that may stand for it, but for itself
  std::vector<const IdentityConstraint*> constraints;
};

constexpr uint64_t kUnbounded = UINT64_MAX;

struct Particle {
  enum class Kind : uint8_t { Element, Any, Sequence, Choice, All };
  bool isGroup() const { return kind >= Kind::Sequence; }

  Kind kind = Kind::Sequence;
  uint64_t least = 1;
  uint64_t most = 1;
  const ElementDeclaration* element = nullptr;
  const Wildcard* wildcard = nullptr;
  std::vector<const Particle*> children;
  uint32_t depth = 0;  // of the groups below
};

}  // namespace luxml::schema
