#include "xpath3/format/integers.h"

#include "base/characters.h"
#include "regex/unicode_data.h"
#include "xpath3/format/digits.h"
#include "xpath3/model/errors.h"

namespace luxml::xpath3 {
namespace {

std::string inAlphabet(int64_t number, char first) {
  std::string letters;
  for (; number > 0; number = (number - 1) / 26) letters.insert(0, 1, static_cast<char>(first + (number - 1) % 26));
  return letters;
}

std::string inRomanNumerals(int64_t number) {
  constexpr std::pair<int, const char*> kNumerals[] = {{1000, "m"}, {900, "cm"}, {500, "d"}, {400, "cd"}, {100, "c"},
                                                       {90, "xc"},  {50, "l"},   {40, "xl"}, {10, "x"},   {9, "ix"},
                                                       {5, "v"},    {4, "iv"},   {1, "i"}};
  std::string numerals;
  for (const auto& [value, numeral] : kNumerals) {
    for (; number >= value; number -= value) numerals += numeral;
  }
  return numerals;
}

std::string inWords(int64_t number) {
  constexpr const char* kSmall[] = {"Zero",     "One",     "Two",     "Three",     "Four",     "Five",    "Six",
                                    "Seven",    "Eight",   "Nine",    "Ten",       "Eleven",   "Twelve",  "Thirteen",
                                    "Fourteen", "Fifteen", "Sixteen", "Seventeen", "Eighteen", "Nineteen"};
  constexpr const char* kTens[] = {"Twenty", "Thirty", "Forty", "Fifty", "Sixty", "Seventy", "Eighty", "Ninety"};
  constexpr const char* kLarge[] = {" Hundred",  " Thousand",    " Million",    " Billion",
                                    " Trillion", " Quadrillion", " Quintillion"};
  if (number < 20) return kSmall[number];
  if (number < 100) return kTens[number / 10 - 2] + (number % 10 == 0 ? "" : ' ' + inWords(number % 10));
  size_t rank = 0;
  int64_t unit = 1;
  for (; number / unit >= 1000; rank++) unit *= 1000;
  if (rank == 0) unit = 100;
  const int64_t rest = number % unit;
  return inWords(number / unit) + kLarge[rank] + (rest == 0 ? "" : (rest < 100 ? " and " : " ") + inWords(rest));
}

std::string inOrdinalWords(int64_t number) {
  constexpr std::pair<std::string_view, const char*> kEndings[] = {
      {"One", "First"},    {"Two", "Second"}, {"Three", "Third"}, {"ve", "fth"},
      {"Eight", "Eighth"}, {"Nine", "Ninth"}, {"y", "ieth"}};
  std::string words = inWords(number);
  if (number % 100 > 20 && number % 10 != 0) words[words.rfind(' ')] = '-';
  for (const auto& [ending, ordinal] : kEndings) {
    if (endsWith(words, ending)) return words.replace(words.size() - ending.size(), ending.size(), ordinal);
  }
  return words + "th";
}

// ([co] ('(' .+ ')')?)? [at]?
bool isModifier(std::string_view text) {
  if (endsWith(text, "a") || endsWith(text, "t")) text.remove_suffix(1);
  if (text.empty()) return true;
  return (text[0] == 'c' || text[0] == 'o') &&
         (text.size() == 1 || (text.size() > 3 && text[1] == '(' && text.back() == ')'));
}

}  // namespace

std::string_view ordinalSuffixOf(std::string_view digits) {
  if (digits.size() > 1 && digits[digits.size() - 2] == '1') return "th";
  return digits.back() == '1' ? "st" : digits.back() == '2' ? "nd" : digits.back() == '3' ? "rd" : "th";
}

std::optional<std::string> formatInLetters(int64_t number, std::u32string_view token, bool isOrdinal) {
  if (token == U"w" || token == U"W" || token == U"Ww") {
    const std::string words = isOrdinal ? inOrdinalWords(number) : inWords(number);
    return token == U"w" ? regex::toLowerCase(words) : token == U"W" ? regex::toUpperCase(words) : words;
  }
  if (number == 0) return std::nullopt;
  if (token == U"a" || token == U"A") return inAlphabet(number, static_cast<char>(token[0]));
  if ((token != U"i" && token != U"I") || number >= 10000) return std::nullopt;
  return token == U"i" ? inRomanNumerals(number) : regex::toUpperCase(inRomanNumerals(number));
}

std::string formatInteger(const datatypes::Decimal& value, std::string_view picture) {
  const size_t end = std::min(picture.rfind(';'), picture.size());
  const std::string_view modifier = picture.substr(std::min(end + 1, picture.size()));
  if (end == 0 || !isModifier(modifier))
    failFound("FODF1310", "the picture " + quoted(picture), "one such as 001, A, i, Ww or 1;o");
  const bool isOrdinal = startsWith(modifier, "o");
  const std::u32string token = toCharacters(picture.substr(0, end));
  const std::string sign = value.sign() < 0 ? "-" : "";
  if (const auto letters =
          value.isSmall() ? formatInLetters(std::abs(value.coefficient()), token, isOrdinal) : std::nullopt)
    return sign + *letters;
  const std::string digits = value.magnitude().toString();
  const DigitPattern pattern = DigitPattern::read(token, "FODF1310").value_or(DigitPattern());
  return sign + fromCharacters(pattern.apply(digits)).append(isOrdinal ? ordinalSuffixOf(digits) : "");
}

}  // namespace luxml::xpath3
