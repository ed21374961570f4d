#pragma once

#include <array>
#include <cstring>
#include <initializer_list>
#include <string_view>

#include "base/memory.h"
#include "base/simd.h"

namespace luxml::dom {

// The escapes for some bytes. Writing one does not branch on which it is, because that branch would often be
// mispredicted.
class Escapes {
 public:
  // Each is a byte, and then its spelling.
  constexpr Escapes(std::initializer_list<std::string_view> each) {
    for (const std::string_view both : each) add(both);
  }
  constexpr void add(std::string_view both) {
    Spelling spelling{};
    for (const char byte : both.substr(1, sizeof spelling.text)) spelling.text[spelling.size++] = byte;
    spellings_[static_cast<uint8_t>(both[0])] = spelling;
  }

  // False if it has no spelling for the byte.
  [[gnu::always_inline]] bool write(char byte, Bytes& out) const {
    const Spelling& spelling = spellings_[static_cast<uint8_t>(byte)];
    std::memcpy(out.extend(spelling.size), &spelling, sizeof spelling);
    return spelling.size > 0;
  }

  // Writes `text` up to its NUL; it can be read past that. Only &, <, `quote` and control characters are looked up.
  [[gnu::always_inline]] void writeAll(const char* text, char quote, Bytes& out) const {
    for (const simd::Bytes quotes = simd::repeat(quote);;) {
      const simd::Bytes bytes = simd::loadOverreading(text);
      simd::store(out.reserve(simd::kWidth), bytes);
      const uint32_t special = simd::bits((bytes < ' ') | (bytes == '&') | (bytes == '<') | (bytes == quotes));
      const size_t plain = simd::first(special | 1U << simd::kWidth);
      out.resize(out.size() + plain);
      text += plain;
      if (!special) continue;
      if (*text == '\0') return;
      if (!write(*text, out)) *out.extend(1) = *text;
      text++;
    }
  }
  bool has(char byte) const { return spellings_[static_cast<uint8_t>(byte)].size > 0; }

 private:
  struct Spelling {
    char text[7];
    uint8_t size;
  };
  std::array<Spelling, 256> spellings_{};
};

}  // namespace luxml::dom
