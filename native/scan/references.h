#pragma once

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

// Appends `text` with each CRLF and CR as LF.
void appendWithLineFeeds(std::string& out, std::string_view text);

// Trims spaces and collapses their runs, as is done to attributes of any declared type but CDATA.
std::string collapseSpaces(std::string_view value);

}  // namespace luxml::scan
