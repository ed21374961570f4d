#pragma once

#include "dom/document.h"

// What a preserved document remembers of its source. Every edit reports here.
namespace luxml::dom {

// Gives each node the source text that lies between it and its neighbours, and starts preserving.
void findGaps(Document& document);

// The gap in front of `next`, or before the end tag.
inline Gap& gapAt(Node& parent, Node* next) { return next ? spanOf(*next).lead : spanOf(parent).tail; }

// Where an attribute stands in its tag, by the source if that is kept.
Column columnOf(const Document& document, const Node& element, const Attribute& attribute);

bool followsBlankLine(const Document& document, const Node& node);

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
