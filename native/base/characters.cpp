#include "base/characters.h"

#include "base/unicode.h"

namespace luxml {

bool isNameStart(char32_t c) {
  if (c < 0x80) return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_' || c == ':';
  if (c < 0x300) return c >= 0xC0 && c != 0xD7 && c != 0xF7;
  if (c < 0x2000) return c >= 0x370 && c != 0x37E;
  return c == 0x200C || c == 0x200D || (c >= 0x2070 && c <= 0x218F) || (c >= 0x2C00 && c <= 0x2FEF) ||
         (c >= 0x3001 && c <= 0xD7FF) || (c >= 0xF900 && c <= 0xFDCF) || (c >= 0xFDF0 && c <= 0xFFFD) ||
         (c >= 0x10000 && c <= 0xEFFFF);
}

bool isNameCharacter(char32_t c) {
  return isNameStart(c) || c == '-' || c == '.' || (c >= '0' && c <= '9') || c == 0xB7 || (c >= 0x300 && c <= 0x36F) ||
         c == 0x203F || c == 0x2040;
}

size_t nameTokenSize(std::string_view text) {
  size_t size = 0;
  while (size < text.size()) {
    const char* next = text.data() + size;
    if (!isNameCharacter(readCharacter(next))) break;
    size = next - text.data();
  }
  return size;
}

size_t nameSize(std::string_view text) {
  const char* first = text.data();
  return !text.empty() && isNameStart(readCharacter(first)) ? nameTokenSize(text) : 0;
}

bool isQualifiedName(std::string_view text) {
  const size_t colon = text.find(':');
  if (colon == std::string_view::npos) return isName(text);
  const std::string_view local = text.substr(colon + 1);
  return isName(text.substr(0, colon)) && isName(local) && local.find(':') == std::string_view::npos;
}

bool equalsIgnoringCase(std::string_view text, std::string_view lowerCase) {
  return std::equal(text.begin(), text.end(), lowerCase.begin(), lowerCase.end(),
                    [](char a, char b) { return (a >= 'A' && a <= 'Z' ? a + ('a' - 'A') : a) == b; });
}

}  // namespace luxml
