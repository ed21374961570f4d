#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace luxml::xpath3 {

std::u32string toCharacters(std::string_view text);
std::string fromCharacters(std::u32string_view characters);

// A decimal digit pattern, such as "#,##0": which digits to write, how many at least, and how to group them.
struct DigitPattern {
  struct Separator {
    size_t digitsAfter;
    char32_t character;
  };

  // Nothing if the token has no digit. One that has, and is no such pattern, is an error with this code.
  static std::optional<DigitPattern> read(std::u32string_view token, std::string_view code);

  // Takes ASCII digits.
  std::u32string apply(std::string_view digits) const;

  char32_t zero = '0';
  size_t mandatoryCount = 1;
  size_t digitCount = 1;                   // with the optional ones
  std::vector<Separator> separators = {};  // from the right
  bool repeatsGroups = true;               // if they are regular
};

}  // namespace luxml::xpath3
