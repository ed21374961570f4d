#pragma once

#include "dom/object_tape.h"
#include "read/load.h"

namespace luxml::dom {

// Writes what writeObject would for the document, straight from its tokens. With no tree, the peak of memory is up to a
// quarter lower. It gives up, with false, where dropped white space turns out to count, which takes a tree to find
// again.
bool readObject(const ReadSource& read, const LoadOptions& options, ObjectOrder order, NameTable& names,
                ObjectTape& out);

}  // namespace luxml::dom
