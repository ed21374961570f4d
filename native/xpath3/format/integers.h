#pragma once

#include "datatypes/decimal.h"

namespace luxml::xpath3 {

// fn:format-integer, in English.
std::string formatInteger(const datatypes::Decimal& value, std::string_view picture);

// For the tokens A, a, I, i, W, w and Ww. Nothing for another token, or a number that this one cannot write.
std::optional<std::string> formatInLetters(int64_t number, std::u32string_view token, bool isOrdinal);
// "st" for "21".
std::string_view ordinalSuffixOf(std::string_view digits);

}  // namespace luxml::xpath3
