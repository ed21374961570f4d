#pragma once

#include <string>
#include <string_view>

#include "base/characters.h"

// XPath's string functions, on UTF-8. They count characters, and take time in proportion to their arguments.
namespace luxml::datatypes {

inline std::string_view trimmed(std::string_view text) {
  while (!text.empty() && isSpace(text.front())) text.remove_prefix(1);
  while (!text.empty() && isSpace(text.back())) text.remove_suffix(1);
  return text;
}

// Compares without measuring `value`, which ends with a NUL: most values differ in their first byte.
inline bool equals(const char* value, std::string_view text) {
  for (const char byte : text) {
    if (*value != byte || byte == '\0') return false;
    value++;
  }
  return *value == '\0';
}

// Removes the first word from `text`, and returns it; "" if only white space is left.
std::string_view takeWord(std::string_view& text);

// Each replace() or string-join() can multiply the size of a text. Throws long before memory runs out.
void checkStringSize(size_t bytes);

size_t countCharacters(std::string_view text);

// The byte offset of `part`, or npos.
size_t findPart(std::string_view text, std::string_view part);

// The characters whose position, from 1, is at least `first` and less than `end`. Both are whole, or NaN.
std::string_view charactersBetween(std::string_view text, double first, double end);

// These two write to `out`, which their arguments must not point into.
std::string_view normalizeSpace(std::string_view text, std::string& out);
std::string_view translate(std::string_view text, std::string_view from, std::string_view to, std::string& out);

// Whether the xml:lang value `tag` is `language`, or a sublanguage of it.
bool isLanguage(std::string_view tag, std::string_view language);

}  // namespace luxml::datatypes
