#pragma once

#include <string>
#include <string_view>

#include "dom/document.h"

// Each check throws an ErrorCode::Edit for what could not be read back. An HTML document follows HTML's rules.
namespace luxml::dom {

[[noreturn]] void refuseEdit(std::string message);

// "an element", "a comment".
std::string describe(const Node& node);

void checkCharacters(const Document& document, std::string_view text);
void checkElementName(const Document& document, std::string_view name);
void checkAttribute(const Document& document, std::string_view element, std::string_view name, std::string_view value);
void checkPiTarget(const Document& document, std::string_view target);
// For a reference that is to stay unexpanded.
void checkEntityName(const Document& document, std::string_view name);
// The content of a text, CDATA, comment or PI node.
void checkContent(const Document& document, NodeType type, std::string_view value);

}  // namespace luxml::dom
