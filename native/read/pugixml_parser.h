#pragma once

#include <string_view>

#include "dom/document.h"

namespace luxml::dom {

// False in a build without pugixml, or with one whose records are not laid out as we expect.
bool canUsePugixml();

// Whether `body`, the checked text from the root's start tag on, has only references that pugixml reads rightly.
// Never, in a build without pugixml.
bool pugixmlCanParse(std::string_view body, const scan::Dtd* dtd);

// Parses the document's source in place, from `offset` on, and appends the nodes to it.
// False if the input has a fault or anything else that the scanner must judge; the document is then of no use.
bool parseWithPugixml(Document& document, size_t offset, size_t maxDepth);

// How often that has succeeded in this process.
size_t pugixmlCount();

}  // namespace luxml::dom
