#pragma once

#include "xpath3/model/dynamic_context.h"
#include "xpath3/model/sequence_type.h"

// Whether a value is an instance of a sequence type.
namespace luxml::xpath3 {

bool hasParts(const Item& item, const SequenceType& type, DynamicContext& context);

inline bool isInstance(const Item& item, const SequenceType& type, DynamicContext& context) {
  return item.is(type.types) && (type.isPlain() || hasParts(item, type, context));
}

bool isInstance(const Sequence& value, const SequenceType& type, DynamicContext& context);

// For a value that is not an instance: its first item that is not, or else its size.
std::string describeMisfit(const Sequence& value, const SequenceType& type, DynamicContext& context);

}  // namespace luxml::xpath3
