#pragma once

#include <memory>

#include "dom/document.h"

namespace luxml::dom {

// Copies a node of `source`, and all below it, into `target`. The copy inherits the namespaces around the node.
Subtree copyNode(Document& target, const Document& source, const Node& node);

// The copy of a preserved document is preserved too.
std::unique_ptr<Document> copyDocument(const Document& source);

}  // namespace luxml::dom
