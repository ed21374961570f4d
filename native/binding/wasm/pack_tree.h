#pragma once

#include <memory>

#include "binding/wasm/packer.h"
#include "dom/document.h"

namespace luxml::binding {

// All of a document but its Context: the tree, the removed subtrees, the handles, and what it knows of its source.
void packTree(const dom::Document& document, Packer& out);
std::unique_ptr<dom::Document> unpackTree(Unpacker& in);

}  // namespace luxml::binding
