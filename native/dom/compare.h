#pragma once

#include "dom/document.h"

namespace luxml::dom {

// Whether two nodes have the same names, namespaces, attributes and content. The order of attributes, where
// namespaces are declared, and where a text is split into nodes make no difference.
bool areEqual(const Document& firstDocument, const Node& first, const Document& secondDocument, const Node& second);

// A digest of 128 bits, which equal nodes share. It is not meant to withstand an attacker.
std::string fingerprintOf(const Document& document, const Node& node);

}  // namespace luxml::dom
