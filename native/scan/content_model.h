#pragma once

#include "scan/cursor.h"

namespace luxml::scan {

// contentspec ::= 'EMPTY' | 'ANY' | Mixed | children
// Checks the syntax only: we do not validate.
void readContentModel(Cursor& cursor, NamespaceRules rules);

}  // namespace luxml::scan
