#pragma once

#include "dom/document.h"

namespace luxml::dom {

// Whether two nodes have the same names, namespaces, attributes and content. The order of attributes, where
// namespaces are declared, and where a text is split into nodes make no difference.
bool areEqual(const Document& firstDocument, const Node& first, const Document& secondDocument, const Node& second);

}  // namespace luxml::dom
