#pragma once

#include "dom/object_tape.h"
#include "read/load.h"

namespace luxml::dom {

// Writes what writeObject would for the document, straight from its tokens. It gives up, with false, where dropped
// white space turns out to count, which takes a tree to find again.
bool readObject(PaddedText& source, const LoadOptions& options, ObjectOrder order, NameTable& names, ObjectTape& out);

}  // namespace luxml::dom
