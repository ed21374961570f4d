#pragma once

#include <string>
#include <string_view>

// What the html and xhtml methods know of HTML. Each takes names in lower case.
namespace luxml::xpath3 {

constexpr std::string_view kXhtmlNamespace = "http://www.w3.org/1999/xhtml";

bool isVoidElement(std::string_view name);
bool isInlineElement(std::string_view name);
bool isPreformatted(std::string_view name);
bool isBooleanAttribute(std::string_view name);
bool isUriAttribute(std::string_view element, std::string_view name);
// Those whose elements HTML5 writes without a prefix.
bool isHtml5Namespace(std::string_view uri);

}  // namespace luxml::xpath3
