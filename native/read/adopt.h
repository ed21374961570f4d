#pragma once

#include <cstring>

#include "dom/document.h"

namespace luxml::dom {

// The first two words of a record as pugixml leaves them.
struct PugixmlHeader {
  explicit PugixmlHeader(const void* record) { std::memcpy(static_cast<void*>(this), record, sizeof *this); }
  NodeType type() const { return static_cast<NodeType>(bits & 0xF); }

  uintptr_t bits;
  char* name;
};

// Takes over the top-level nodes, from `first` on, that pugixml parsed from `offset` of the document's source. It
// numbers the names, applies the DTD's attribute rules, and restores the white space that counts. False if the scanner
// must judge.
bool adopt(Document& document, Node* first, size_t offset, size_t maxDepth);

}  // namespace luxml::dom
