#pragma once

#include "schema/model/schema.h"

namespace luxml::schema {

// A module with the types of what src/schema/typed-reader.ts makes of a valid document.
std::string toTypeScript(const Schema& schema);

}  // namespace luxml::schema
