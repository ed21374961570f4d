#pragma once

#include <string>
#include <string_view>

// XPath's numbers as text, and its rounding.
namespace luxml::datatypes {

inline bool isDigit(char byte) { return byte >= '0' && byte <= '9'; }

// The size of the Number that `text` starts with; 0 if there is none.
size_t numberSize(std::string_view text);

// NaN unless `text` is a Number, with an optional minus sign and white space around it.
double parseNumber(std::string_view text);

// As XPath 2.0 reads a number from a node: also with a plus sign or an exponent, and INF.
double parseDouble(std::string_view text);

// The fewest digits that read back as `number`, never with an exponent. The view may point into `scratch`.
std::string_view formatNumber(double number, std::string& scratch);

// The nearest that a float can hold.
double toFloat(double number);

// Halves go towards positive infinity, and a zero keeps the sign of the argument.
double roundNumber(double number);

}  // namespace luxml::datatypes
