#include "scan/cursor.h"

#include "scan/namespace_check.h"

namespace luxml::scan {

void checkComment(std::string_view content) {
  size_t at = content.find("--");
  if (at == std::string_view::npos && !content.empty() && content.back() == '-') at = content.size() - 1;
  if (at == std::string_view::npos) return;
  throw Malformed{content.data() + at, "found \"--\" inside a comment; put a space between the hyphens"};
}

void checkPi(std::string_view content, NamespaceRules rules) {
  Cursor cursor(content);
  const std::string_view target = cursor.name();
  if (equalsIgnoringCase(target, "xml")) {
    throw Malformed{target.data(), "the declaration must be \"<?xml\" at the very start; move or remove it"};
  }
  checkUnprefixed(target, rules);
  if (!cursor.rest.empty()) cursor.expectSpace();
}

void checkQualified(std::string_view name, NamespaceRules rules) {
  if (rules == NamespaceRules::None || isQualifiedName(name)) return;
  throw Malformed{name.data(),
                  "found " + quoted(name) + ", expected a name or prefix:name; rename it" + kAdviceToIgnoreNamespaces};
}

void checkUnprefixed(std::string_view name, NamespaceRules rules) {
  if (rules == NamespaceRules::None || name.find(':') == std::string_view::npos) return;
  throw Malformed{name.data(),
                  "found " + quoted(name) + ", expected a name without a colon; rename it" + kAdviceToIgnoreNamespaces};
}

}  // namespace luxml::scan
