#pragma once

#include "dom/document.h"

// Finds elements by name among siblings. Long searches are cached, so that a loop of them takes linear time.
namespace luxml::dom {

// `parent` has a handle. Nothing has the name kNoName.
Node* firstChildNamed(Document& document, const Node& parent, NameId name);
Node* siblingNamed(Document& document, const Node& from, NameId name, bool isForwards);

// To be called before a node is linked anywhere but last, or gets that name.
void noteArrival(Document& document, const Node* parent, NameId name);
// To be called before a node is unlinked.
void noteDeparture(Document& document, const Node& node);

}  // namespace luxml::dom
