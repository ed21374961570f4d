#pragma once

#include "dom/document.h"
#include "dom/object_tape.h"

namespace luxml::dom {

// Writes an element, or the children of the document. Names are the document's numbers.
void writeObject(const Document& document, const Node& top, ObjectOrder order, ObjectTape& out);

// Whether the object has a value that is exact only if the document was read with its source kept.
bool needsSource(const Document& document, ObjectOrder order);

}  // namespace luxml::dom
