#pragma once

#include <algorithm>
#include <string_view>

// The character classes of XML 1.0, fifth edition.
namespace luxml {

// S ::= (#x20 | #x9 | #xD | #xA)+
inline bool isSpace(char byte) { return byte == ' ' || byte == '\n' || byte == '\t' || byte == '\r'; }
inline bool isLineBreak(char byte) { return byte == '\n' || byte == '\r'; }
inline bool isBlank(std::string_view text) { return std::all_of(text.begin(), text.end(), isSpace); }
// The same for a text that ends with a NUL, without measuring it first.
inline bool isBlankText(const char* text) {
  while (isSpace(*text)) text++;
  return *text == '\0';
}
inline bool hasLineBreak(std::string_view text) { return std::any_of(text.begin(), text.end(), isLineBreak); }

// Char ::= #x9 | #xA | #xD | [#x20-#xD7FF] | [#xE000-#xFFFD] | [#x10000-#x10FFFF]
inline bool isXmlCharacter(char32_t c) {
  if (c < 0x20) return c == '\t' || c == '\n' || c == '\r';
  return c < 0xD800 || (c >= 0xE000 && c <= 0xFFFD) || (c >= 0x10000 && c <= 0x10FFFF);
}

// NameStartChar and NameChar; both include the colon.
bool isNameStart(char32_t character);
bool isNameCharacter(char32_t character);

// The size in bytes of the Name, or the Nmtoken, that valid UTF-8 `text` starts with.
size_t nameSize(std::string_view text);
size_t nameTokenSize(std::string_view text);

inline bool isName(std::string_view text) { return !text.empty() && nameSize(text) == text.size(); }
// QName ::= (NCName ':')? NCName
bool isQualifiedName(std::string_view text);

inline bool startsWith(std::string_view text, std::string_view prefix) {
  return text.substr(0, prefix.size()) == prefix;
}
inline bool endsWith(std::string_view text, std::string_view suffix) {
  return text.size() >= suffix.size() && text.substr(text.size() - suffix.size()) == suffix;
}
bool equalsIgnoringCase(std::string_view text, std::string_view lowerCase);

constexpr std::string_view kXmlNamespace = "http://www.w3.org/XML/1998/namespace";
constexpr std::string_view kXmlnsNamespace = "http://www.w3.org/2000/xmlns/";

}  // namespace luxml
