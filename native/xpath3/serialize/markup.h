#pragma once

#include "xpath3/serialize/output.h"

namespace luxml::xpath3 {

// Writes a sequence by the xml, xhtml, html or text method.
void writeMarkup(const Sequence& items, Method method, Output& out);

}  // namespace luxml::xpath3
