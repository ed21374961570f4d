#include "xpath3/model/sequence_type.h"

namespace luxml::xpath3 {
namespace {

using Form = SequenceType::Form;

SequenceType oneOf(TypeSet types) { return {types, false, false}; }

bool isNodeSubtype(const SequenceType& inner, const SequenceType& outer) {
  return inner.nodeKind == outer.nodeKind && (!outer.uri || outer.uri == inner.uri) &&
         (!outer.local || outer.local == inner.local) && (inner.annotations & ~outer.annotations) == 0 &&
         (outer.parts.empty() || (!inner.parts.empty() && isSubtype(inner.parts[0], outer.parts[0])));
}

// A map is a function of a key, and an array of a position.
bool isFunctionSubtype(const SequenceType& inner, const SequenceType& outer) {
  SequenceType result = inner.parts.empty() ? SequenceType() : inner.parts.back();
  if (inner.form == Form::Function)
    return isSubtype(Signature{{inner.parts.begin(), inner.parts.end() - 1}, result}, outer);
  if (inner.types == kFunctions) return false;
  const bool isMap = inner.types == setOf(Type::Map);
  result.allowsNone = result.allowsNone || isMap;
  return isSubtype(Signature{{oneOf(isMap ? kAtomics : kIntegers)}, result}, outer);
}

bool isItemSubtype(const SequenceType& inner, const SequenceType& outer) {
  if ((inner.types & ~outer.types) != 0) return false;
  if (inner.types == 0 || outer.isPlain()) return true;
  if (outer.nodeKind != NodeKind::Any) return isNodeSubtype(inner, outer);
  if (outer.form == Form::Function) return isFunctionSubtype(inner, outer);
  const SequenceType value = inner.parts.empty() ? SequenceType() : inner.parts.back();
  if (outer.form == Form::Map && !isSubtype(inner.parts.empty() ? oneOf(kAtomics) : inner.parts[0], outer.parts[0]))
    return false;
  return isSubtype(value, outer.parts.back());
}

}  // namespace

bool isSubtype(const SequenceType& inner, const SequenceType& outer) {
  if (inner.allowsNone && !outer.allowsNone) return false;
  return inner.types == 0 || ((!inner.allowsMany || outer.allowsMany) && isItemSubtype(inner, outer));
}

bool isSubtype(const Signature& inner, const SequenceType& outer) {
  if (inner.parameters.size() + 1 != outer.parts.size()) return false;
  for (size_t i = 0; i < inner.parameters.size(); i++) {
    if (!isSubtype(outer.parts[i], inner.parameters[i])) return false;
  }
  return isSubtype(inner.result, outer.parts.back());
}

}  // namespace luxml::xpath3
