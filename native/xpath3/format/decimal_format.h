#pragma once

#include <string>

namespace luxml::xpath3 {

// The characters that format-number reads in a picture and writes.
struct DecimalFormat {
  char32_t decimalSeparator = '.';
  char32_t groupingSeparator = ',';
  char32_t exponentSeparator = 'e';
  char32_t minusSign = '-';
  char32_t percent = '%';
  char32_t perMille = 0x2030;
  char32_t zeroDigit = '0';
  char32_t digit = '#';
  char32_t patternSeparator = ';';
  std::string infinity = "Infinity";
  std::string notANumber = "NaN";
};

}  // namespace luxml::xpath3
