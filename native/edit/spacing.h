#pragma once

#include <vector>

#include "dom/document.h"

// What edits do to the white space that a reader dropped: to its blanks, and to the gaps of a preserved source.
namespace luxml::dom {

// Forget the white space before a node, or before its end tag. A comment that was not read stays.
void dropLead(Document& document, Node& node);
void dropTail(Document& document, Node& element);

// Gives a node that was just linked in front of `next` the white space that stood before that.
void takeLead(Document& document, Node& node, Node& next);

// For the siblings from `first` up to `next`, which were just linked. Among nodes on lines of their own, each gets
// one too. Otherwise they touch the node that they were put beside: the next one, if `joinsNext`.
void spaceInserted(Document& document, Node& first, Node* next, bool joinsNext, const Node* replaced);

// In a preserved source, what comes after `node` and the comments that end its line; else its next sibling.
Node* pastRemarks(const Document& document, Node& node);

}  // namespace luxml::dom
