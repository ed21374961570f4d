#pragma once

#include <string_view>

namespace luxml::scan {

// The offset of the first character that is not whole, valid UTF-8, or is a NUL; the size of `text` if all pass.
// With `strict`, every character that XML forbids stops it too.
size_t acceptedSize(std::string_view text, bool strict);

// The same, a character at a time: what the vector code is compared with.
size_t acceptedSizeScalar(std::string_view text, bool strict);

// How many bytes of `rest`, where the check stopped, one U+FFFD stands for.
size_t refusedSize(std::string_view rest);

// Whether more bytes could make `rest`, where the check stopped, a valid character.
bool isCutCharacter(std::string_view rest);

}  // namespace luxml::scan
