#include "xpath3/format/digits.h"

#include <algorithm>

#include "base/unicode.h"
#include "regex/unicode_data.h"
#include "xpath3/model/counted.h"
#include "xpath3/model/errors.h"

namespace luxml::xpath3 {
namespace {

bool isDecimalDigit(char32_t character) { return regex::categoryOf(character) == "Nd"; }

// Unicode has each family of digits as a run of ten, and some of the runs touch.
char32_t zeroOf(char32_t digit) {
  char32_t first = digit;
  while (isDecimalDigit(first - 1)) first--;
  return digit - (digit - first) % 10;
}

// 0 unless the separators are one character at regular distances.
size_t groupSizeOf(const DigitPattern& pattern) {
  if (pattern.separators.empty() || !pattern.repeatsGroups) return 0;
  const auto [size, character] = pattern.separators[0];
  size_t expected = size;
  for (const DigitPattern::Separator& separator : pattern.separators) {
    if (separator.digitsAfter != std::exchange(expected, expected + size) || separator.character != character) return 0;
  }
  return expected >= pattern.digitCount ? size : 0;
}

}  // namespace

std::u32string toCharacters(std::string_view text) {
  MemoryCap::checkRoom(uint64_t{8} * text.size());
  std::u32string characters;
  for (const char* at = text.data(); at != text.data() + text.size();) characters += readCharacter(at);
  return characters;
}

std::string fromCharacters(std::u32string_view characters) {
  std::string text;
  for (const char32_t character : characters) appendCharacter(text, character);
  return text;
}

std::optional<DigitPattern> DigitPattern::read(std::u32string_view token, std::string_view code) {
  const auto digit = std::find_if(token.begin(), token.end(), isDecimalDigit);
  if (digit == token.end()) return std::nullopt;
  DigitPattern pattern{zeroOf(*digit), 0, 0};
  bool isValid = true;
  for (size_t at = token.size(); at-- > 0;) {
    const char32_t character = token[at];
    if (character - pattern.zero < 10) {
      isValid = isValid && pattern.mandatoryCount++ == pattern.digitCount;
    } else if (character != '#') {
      const size_t before = pattern.separators.empty() ? 0 : pattern.separators.back().digitsAfter;
      const char category = regex::categoryOf(character)[0];
      isValid = isValid && at > 0 && pattern.digitCount > before && category != 'N' && category != 'L';
      pattern.separators.push_back({pattern.digitCount, character});
      continue;
    }
    pattern.digitCount++;
  }
  if (!isValid)
    failFound(code, "the pattern " + quoted(fromCharacters(token)), "digits of one kind, as in 001 or #,##0");
  return pattern;
}

std::u32string DigitPattern::apply(std::string_view digits) const {
  const size_t count = std::max(digits.size(), mandatoryCount);
  const size_t groupSize = groupSizeOf(*this);
  MemoryCap::checkRoom(uint64_t{16} * count);
  std::u32string reversed;
  auto separator = separators.begin();
  for (size_t done = 0; done < count; done++) {
    if (groupSize > 0) {
      if (done > 0 && done % groupSize == 0) reversed += separator->character;
    } else if (separator != separators.end() && separator->digitsAfter == done) {
      reversed += separator++->character;
    }
    const int digit = done < digits.size() ? digits[digits.size() - 1 - done] - '0' : 0;
    reversed += static_cast<char32_t>(zero + digit);
  }
  return {reversed.rbegin(), reversed.rend()};
}

}  // namespace luxml::xpath3
