#pragma once

#include <string>
#include <string_view>

// Bytes as text. The decoders take a text that is known to be valid.
namespace luxml::xpath3 {

std::string encodeHex(std::string_view bytes);
std::string decodeHex(std::string_view text);
std::string encodeBase64(std::string_view bytes);
std::string decodeBase64(std::string_view text);

// -1 if it is none.
int hexValue(char digit);

}  // namespace luxml::xpath3
