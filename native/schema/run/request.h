#pragma once

#include "schema/model/declarations.h"

namespace luxml::schema {

// Which objects JavaScript will make of a valid document.
enum class Reading : uint8_t { None, Typed, Exact };

// What a caller asks of one validation.
struct Request {
  uint64_t mostFaults = 1;
  Reading reading = Reading::None;
  // The names that the root may have, each "local" or "{uri}local". Empty for any.
  std::vector<std::string> roots;
  // The declaration of a root that is a part of a larger document. Null to look for a global one.
  const ElementDeclaration* declaration = nullptr;
};

}  // namespace luxml::schema
