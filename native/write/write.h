#pragma once

#include "dom/document.h"
#include "write/options.h"

namespace luxml::dom {

// Writes a document, or one node with the namespace declarations that it needs.
Output write(const Document& document, const Node& node, const WriteOptions& options);

// Writes the children of `node`, and adds no white space.
Output writeChildren(const Document& document, const Node& node);

}  // namespace luxml::dom
