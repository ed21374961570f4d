#pragma once

#include "base/tape.h"
#include "dom/document.h"

// A whole tree on its way to JavaScript, where src/convert reads it.
namespace luxml::dom {

// What a tape is read into, which decides what it has besides the nodes.
enum class TapeUse : uint32_t {
  Tree,  // the namespace declarations that the top needs, layouts, and a space where inline words would join
  Html,  // the white space between any two words that would join
};

// Writes `top` and all below it, but for a declaration and a doctype. Names are the document's numbers.
void writeTree(const Document& document, const Node& top, TapeUse use, Tape& tape);

}  // namespace luxml::dom
