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

void checkCharacters(const Document& document, std::string_view text);
void checkElementName(const Document& document, std::string_view name);
void checkAttribute(const Document& document, std::string_view element, std::string_view name, std::string_view value);
// No two attributes may have one URI and local name once `changes` are made. `around` is the future parent of a
// subtree that is not linked yet.
void checkDistinctAttributes(const Document& document, const Node& element, const std::vector<Field>& changes,
                             const Node* around = nullptr);
void checkPiTarget(const Document& document, std::string_view target);
// For a reference that is to stay unexpanded.
void checkEntityName(const Document& document, std::string_view name);
// The content of a text, CDATA, comment or PI node.
void checkContent(const Document& document, NodeType type, std::string_view value);

}  // namespace luxml::dom
