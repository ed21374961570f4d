#pragma once

#include "dom/document.h"

// What a preserved document remembers of its source. Every edit reports here, which also counts its versions.
namespace luxml::dom {

// Gives each node the source text that lies between it and its neighbours, and starts preserving.
void findGaps(Document& document);

// The last line break of a gap and the white space after it; empty if the gap does not end so.
std::string_view lineStartOf(std::string_view gap);

// Whether one entity reference made both `node` and the sibling after it.
inline bool sharesEntity(const Node& node, const Node* next) {
  return next && node.has(kFromEntity) && next->has(kFromEntity) && spanOf(*next).start < spanOf(node).end;
}

// The last of the siblings that share `first`'s entity reference.
const Node& lastFromSameEntity(const Node& first);

// To be called before `node`'s own name, value or attributes change.
void noteChange(Document& document, Node& node);
// To be called before a node is linked in front of `before`, or last.
void noteInsertion(Document& document, Node& parent, Node* before);
// To be called before `node` is unlinked. It takes its own line along.
void noteRemoval(Document& document, Node& node);

}  // namespace luxml::dom
