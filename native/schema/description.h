#pragma once

#include "schema/model/schema.h"

namespace luxml::schema {

// The schema's components as JSON, in the form of src/schema/typed/components.ts. A complex type and an element have
// the same index there as in the schema's own lists.
std::string describeAsJson(const Schema& schema);

}  // namespace luxml::schema
