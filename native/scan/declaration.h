#pragma once

#include <string_view>
#include <vector>

namespace luxml::scan {

struct DeclarationField {
  std::string_view name;
  std::string_view value;
};

// Reads the name="value" pairs that follow "<?xml", as far as they can be made out.
std::vector<DeclarationField> readDeclarationFields(std::string_view content);

// XMLDecl ::= '<?xml' VersionInfo EncodingDecl? SDDecl? S? '?>'
// Throws Malformed.
void checkDeclaration(std::string_view content);
// TextDecl ::= '<?xml' VersionInfo? EncodingDecl S? '?>'
void checkTextDeclaration(std::string_view content, bool allowsXml11);

}  // namespace luxml::scan
