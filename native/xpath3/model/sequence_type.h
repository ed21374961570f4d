#pragma once

#include <vector>

#include "xpath3/model/types.h"

namespace luxml::xpath3 {

enum class NodeKind : uint8_t { Any, Document, Element, Attribute, Text, Comment, Pi, Namespace };

// What `instance of` tests for. A step's node test is one too.
struct SequenceType {
  // For function(…) as …, map(…, …) and array(…).
  enum class Form : uint8_t { Plain, Function, Map, Array };

  bool isAtomic() const { return (types & ~kAtomics) == 0; }
  bool allows(uint64_t count) const { return count == 1 || (count == 0 ? allowsNone : allowsMany); }
  // Whether `types` is all that an item is tested for.
  bool isPlain() const { return form == Form::Plain && nodeKind == NodeKind::Any; }
  bool isAnything() const { return types == kItems && allowsNone && allowsMany; }

  TypeSet types = kItems;  // none for empty-sequence()
  bool allowsNone = true;
  bool allowsMany = true;
  Form form = Form::Plain;
  NodeKind nodeKind = NodeKind::Any;
  // What an untyped value is cast to where this is expected; Absent if it stays as it is.
  Type target = Type::Absent;
  // Of a node's name; nothing is a wildcard.
  std::optional<std::string> uri = {};
  std::optional<std::string> local = {};
  // The types that an element or an attribute may have. Node stands for xs:untyped, and Absent for being nilled.
  static constexpr TypeSet kAnyAnnotation = kItems | setOf(Type::Absent);
  TypeSet annotations = kAnyAnnotation;
  // A function's parameters and then its result; a map's key and value; an array's member; a document's element.
  std::vector<SequenceType> parts = {};
  std::string text = "item()*";  // as it was written
};

struct Signature {
  std::vector<SequenceType> parameters;
  SequenceType result;
};

// Whether every value of `inner` is one of `outer`.
bool isSubtype(const SequenceType& inner, const SequenceType& outer);
// Whether a function that is declared so is an instance of a function test.
bool isSubtype(const Signature& inner, const SequenceType& outer);

}  // namespace luxml::xpath3
