#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "regex/character_set.h"

// What the Unicode Character Database says. unicode_data.inc names its version.
namespace luxml::regex {

// "L" or "Lu".
std::optional<CharacterSet> categoryNamed(std::string_view name);
// Two letters.
std::string_view categoryOf(char32_t character);
// "BasicLatin". The names of Unicode 3.1, which XML Schema 1.0 lists, are known too.
std::optional<CharacterSet> blockNamed(std::string_view name);

// Adds each character that differs from a member only in case.
CharacterSet withOtherCases(const CharacterSet& set);

// Unicode's default conversions, in which "ß" becomes "SS".
std::string toUpperCase(std::string_view text);
std::string toLowerCase(std::string_view text);

}  // namespace luxml::regex
