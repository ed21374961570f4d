#pragma once

#include "dom/document.h"
#include "write/options.h"

namespace luxml::dom {

// Writes a preserved document, or one node of it: its source, with only what was edited written anew.
void writeSource(const Document& document, const Node& node, const WriteOptions& options, Output& output);

}  // namespace luxml::dom
