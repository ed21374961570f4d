#pragma once

#include <vector>

#include "edit/checks.h"

// No two attributes of an element may have one URI and one local name. These throw an ErrorCode::Edit.
namespace luxml::dom {

// For `element` once `changes` are made; and for all below it, if they bind or unbind a prefix.
void checkClashesAfter(const Document& document, const Node& element, const std::vector<Field>& changes);

// For a subtree that is not linked yet, once it is in `parent`.
void checkClashesIn(const Document& document, const Node& top, const Node& parent);

}  // namespace luxml::dom
