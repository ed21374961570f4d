#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace luxml::scan {

// Stands for the "&" of a reference that nothing defines, to tell it from a literal one. UTF-8 never holds it.
constexpr char kReferenceMark = '\xFF';

inline bool isMarked(std::string_view text) { return text.find(kReferenceMark) != std::string_view::npos; }

struct Reference {
  enum class Kind {
    Malformed,  // a bare "&"
    Character,  // a character reference, or one of the five predefined entities
    Entity,
  };

  Kind kind = Kind::Malformed;
  size_t size = 1;
  std::string_view name;   // what stands between the "&" and the ";"
  char32_t character = 0;  // above U+10FFFF if the number is
  bool isNumeric() const { return kind == Kind::Character && name[0] == '#'; }
};

// Reference ::= '&' Name ';' | '&#' [0-9]+ ';' | '&#x' [0-9a-fA-F]+ ';'
// `text` is valid UTF-8 and starts at the "&".
Reference readReference(std::string_view text, char terminator = ';');

// One of the five entities that need no declaration. An empty slot is all zeros, which no "&" matches: GCC 12 can
// lose any other default in a constant table.
struct Predefined {
  uint64_t spelling;  // its bytes, as a little-endian processor loads them, and then ones
  uint64_t beyond;    // those ones
  uint8_t size;
  char character;
};

// The first two letters tell the five apart.
constexpr size_t predefinedSlot(uint64_t spelling) { return ((spelling >> 8) + (spelling >> 16)) & 31; }

inline constexpr std::array<Predefined, 32> kPredefined = [] {
  std::array<Predefined, 32> table{};
  constexpr std::string_view kEach[] = {"&&amp;", "<&lt;", ">&gt;", "\"&quot;", "'&apos;"};
  for (const std::string_view both : kEach) {
    const auto size = static_cast<uint8_t>(both.size() - 1);
    uint64_t spelling = 0;
    for (size_t i = size; i > 0; i--) spelling = spelling << 8 | static_cast<uint8_t>(both[i]);
    const uint64_t beyond = UINT64_MAX << 8 * size;
    table[predefinedSlot(spelling)] = {spelling | beyond, beyond, size, both[0]};
  }
  return table;
}();

// `at` is an "&", readable for 8 bytes. There is no branch on which it is, since no processor could foresee that.
inline const Predefined* findPredefined(const char* at) {
  uint64_t bytes = 0;
  std::memcpy(&bytes, at, sizeof bytes);
  const Predefined& entity = kPredefined[predefinedSlot(bytes)];
  return (bytes | entity.beyond) == entity.spelling ? &entity : nullptr;
}

// Appends `text` with each CRLF and CR as LF.
void appendWithLineFeeds(std::string& out, std::string_view text);

// Trims spaces and collapses their runs, as is done to attributes of any declared type but CDATA.
std::string collapseSpaces(std::string_view value);

}  // namespace luxml::scan
