#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dom/document.h"

// Each check throws an ErrorCode::Edit for what could not be read back. An HTML document follows HTML's rules.
namespace luxml::dom {

// An attribute to set.
struct Field {
  std::string name;
  std::optional<std::string> value;  // nothing removes it
};

[[noreturn]] void refuseEdit(std::string message);

// "an element", "a comment".
std::string describe(const Node& node);

// `takesReferences`: in its place, a character can be written as a reference.
void checkCharacters(const Document& document, std::string_view text, bool takesReferences = false);
void checkElementName(const Document& document, std::string_view name);
void checkAttribute(const Document& document, std::string_view element, std::string_view name, std::string_view value);
void checkPiTarget(const Document& document, std::string_view target);
// For a reference that is to stay unexpanded.
void checkEntityName(const Document& document, std::string_view name);
// The content of a text, CDATA, comment or PI node.
void checkContent(const Document& document, NodeType type, std::string_view value);

}  // namespace luxml::dom
