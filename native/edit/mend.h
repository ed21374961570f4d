#pragma once

#include "dom/document.h"

namespace luxml::dom {

// Rewrites what HTML allows and XML does not, at and below `top`, so that it saves as well-formed XML.
// A character that a name cannot hold becomes _xHHHH_; "--" in a comment becomes "- -"; a form feed becomes a space,
// and any other forbidden character U+FFFD.
void mendForXml(Document& document, Node& top);

}  // namespace luxml::dom
