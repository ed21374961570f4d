#pragma once

#include "dom/document.h"
#include "dom/object_tape.h"

namespace luxml::dom {

// Writes an element, or the children of the document. Names are the document's numbers.
void writeObject(const Document& document, const Node& top, ObjectOrder order, ObjectTape& out);

}  // namespace luxml::dom
