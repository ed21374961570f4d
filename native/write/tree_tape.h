#pragma once

#include "base/tape.h"
#include "dom/document.h"

// A whole tree on its way to JavaScript, where src/convert reads it.
namespace luxml::dom {

// Writes `top` and all below it, but for a declaration and a doctype. Names are the document's numbers.
// With `standsAlone`, `top` has the namespace declarations that it needs.
void writeTree(const Document& document, const Node& top, bool standsAlone, Tape& tape);

}  // namespace luxml::dom
