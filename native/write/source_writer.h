#pragma once

#include "dom/document.h"
#include "write/options.h"

namespace luxml::dom {

// Writes a preserved document: its source, with only what was edited written anew.
void writeSource(const Document& document, const WriteOptions& options, Output& output);

}  // namespace luxml::dom
