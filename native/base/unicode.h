#pragma once

#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace luxml {

inline bool isContinuation(char byte) { return (static_cast<uint8_t>(byte) & 0xC0) == 0x80; }

// How many bytes the character that starts with `lead` has.
inline size_t sequenceSize(char lead) {
  const auto byte = static_cast<uint8_t>(lead);
  return byte < 0xC0 ? 1 : byte < 0xE0 ? 2 : byte < 0xF0 ? 3 : 4;
}

// Reads one character of valid UTF-8, and moves past it.
inline char32_t readCharacter(const char*& at) {
  const auto next = [&at] { return static_cast<char32_t>(*at++ & 0x3F); };
  const char32_t lead = static_cast<uint8_t>(*at++);
  if (lead < 0x80) return lead;
  const char32_t second = next();
  if (lead < 0xE0) return (lead & 0x1F) << 6 | second;
  const char32_t third = next();
  if (lead < 0xF0) return (lead & 0x0F) << 12 | second << 6 | third;
  return (lead & 0x07) << 18 | second << 12 | third << 6 | next();
}

// Writes up to four bytes, and returns their end.
inline char* writeCharacter(char* out, char32_t character) {
  if (character < 0x80) {
    *out++ = static_cast<char>(character);
    return out;
  }
  if (character < 0x800) {
    *out++ = static_cast<char>(0xC0 | character >> 6);
  } else {
    if (character < 0x10000) {
      *out++ = static_cast<char>(0xE0 | character >> 12);
    } else {
      *out++ = static_cast<char>(0xF0 | character >> 18);
      *out++ = static_cast<char>(0x80 | (character >> 12 & 0x3F));
    }
    *out++ = static_cast<char>(0x80 | (character >> 6 & 0x3F));
  }
  *out++ = static_cast<char>(0x80 | (character & 0x3F));
  return out;
}

inline void appendCharacter(std::string& out, char32_t character) {
  char bytes[4];
  out.append(bytes, writeCharacter(bytes, character));
}

inline bool isSurrogate(char32_t unit) { return unit >= 0xD800 && unit <= 0xDFFF; }
inline bool isHighSurrogate(char32_t unit) { return unit >= 0xD800 && unit <= 0xDBFF; }
inline bool isLowSurrogate(char32_t unit) { return unit >= 0xDC00 && unit <= 0xDFFF; }
inline char32_t joinSurrogates(char32_t high, char32_t low) { return 0x10000 + ((high - 0xD800) << 10) + low - 0xDC00; }

// In capitals.
std::string toHex(uint32_t number, size_t leastDigits);
// "U+0007".
std::string codePointName(char32_t character);

bool isAscii(std::string_view text);

// Copies `text`, and says whether it was ASCII. Short texts take two overlapping moves and no loop.
[[gnu::always_inline]] inline bool copyText(std::string_view text, char* out) {
  const size_t size = text.size();
  uint64_t seen = 0;
  const auto move = [&](auto word, size_t at) {
    std::memcpy(&word, text.data() + at, sizeof word);
    std::memcpy(out + at, &word, sizeof word);
    seen |= word;
  };
  if (size >= 8) {
    for (size_t at = 0; at + 8 < size; at += 8) move(uint64_t{}, at);
    move(uint64_t{}, size - 8);
  } else if (size >= 4) {
    move(uint32_t{}, 0);
    move(uint32_t{}, size - 4);
  } else if (size > 0) {
    move(uint8_t{}, 0);
    move(uint8_t{}, size / 2);
    move(uint8_t{}, size - 1);
  }
  return (seen & 0x8080808080808080) == 0;
}

// `out` has room for three bytes a unit. A lone surrogate becomes three bytes that no check accepts as UTF-8,
// so it is reported and never replaced.
char* toUtf8(std::u16string_view text, char* out);
size_t utf8Size(std::u16string_view text);
// `out` has room for one unit a byte.
char16_t* toUtf16(std::string_view text, char16_t* out);

}  // namespace luxml
