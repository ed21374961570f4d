#pragma once

#include "schema/compile/tag.h"
#include "schema/model/schema.h"

namespace luxml::schema {

// Reads the little XPath of a <selector> or a <field>.
Selection readSelection(const Tag& tag, Schema& schema);

}  // namespace luxml::schema
