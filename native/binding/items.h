#pragma once

#include "binding/call.h"
#include "edit/editor.h"

namespace luxml::binding {

// Makes, for the editor's document, what a StepWriter collected: the words at the argument `index`, and the text after.
std::vector<dom::Item> readItems(const Call& call, size_t index, dom::Document& document, dom::Editor& editor);

}  // namespace luxml::binding
