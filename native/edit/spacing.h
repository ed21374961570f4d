#pragma once

#include <vector>

#include "dom/document.h"

// How edits update the record of white space that parsing dropped: the Blank values of nodes, and the gaps of a
// preserved source.
namespace luxml::dom {

// Forget the white space before a node, or before its end tag. A comment that was not read stays.
void dropLead(Document& document, Node& node);
void dropTail(Document& document, Node& element);

// Gives a node that was just linked in front of `next` the white space that stood before that.
void takeLead(Document& document, Node& node, Node& next);

// For the siblings from `first` up to `next`, which were just linked. Among nodes on lines of their own, each gets
// one too. Otherwise they touch the node that they were put beside: the next one, if `joinsNext`.
void spaceInserted(Document& document, Node& first, Node* next, bool joinsNext, const Node* replaced);

// The white space in front of a node, whether it was dropped or is a node.
Blank blankBefore(const Node& node);

// In a preserved source, what follows the comments that end a line, if they start at `next`; else `next`.
Node* pastRemarks(const Document& document, Node& parent, Node* next);

}  // namespace luxml::dom
