#pragma once

#include <string_view>
#include <vector>

#include "base/line_counter.h"
#include "base/names.h"

namespace luxml::scan {

// The scanner never gives None: it stands for text that makes no token.
enum class TokenKind { None, Open, Close, Text, CData, Comment, Pi, Entity, Declaration, Doctype, NeedInput, End };

struct TokenAttribute {
  NameId name = kNoName;
  std::string_view value;
  bool marked = false;     // the value holds kReferenceMark
  bool repeated = false;   // the name came before in this tag
  bool defaulted = false;  // the DTD supplied it
  bool isRaw = false;      // while the tag is read: the value is not decoded yet
  // In the source, unless the attribute is defaulted or its tag comes from an entity.
  const char* start = nullptr;  // of the white space before the name
  const char* valueStart = nullptr;
  const char* valueEnd = nullptr;
  const char* end = nullptr;
};

// Only the fields of its kind are set. The views last until the scanner is next called.
struct Token {
  static constexpr bool kIsPlain = false;

  Offset start = 0;  // offsets in the source; within an entity, those of its reference
  Offset end = 0;
  bool fromEntity = false;  // an entity with markup made all or part of it

  NameId name = kNoName;                   // Open, Close, Pi, Entity, Doctype
  std::string_view text;                   // Text, CData, Comment, Pi, Entity, Doctype
  std::vector<TokenAttribute> attributes;  // Open, Declaration
  bool selfClosing = false;                // Open: no Close follows
  bool hasOddNames = false;                // Open: `recover` took an attribute name that XML forbids
  bool blank = false;                      // Text: white space, typed as such
  bool marked = false;                     // Text: holds kReferenceMark
  bool defined = false;                    // Entity: `text` is its value. Doctype: it is the one that applies
  size_t closes = 0;                       // Close: how many elements it ends; not 1 only with `recover`
};

// What plain_run.h gives in place of a Token, with the same fields. Each text is readable for 16 bytes past its end.
struct PlainText {
  static constexpr bool kIsPlain = true;
  static constexpr bool marked = false;

  std::string_view text;
  bool blank;
};

struct PlainAttribute {
  static constexpr bool marked = false, repeated = false;

  NameId name;
  struct {
    // A string_view in its place would clear the whole list for each run.
    operator std::string_view() const { return {data, size}; }
    const char* data;
    size_t size;
  } value;
};

struct PlainTag {
  static constexpr bool kIsPlain = true;

  NameId name;
  struct {
    const PlainAttribute* begin() const { return first; }
    const PlainAttribute* end() const { return last; }
    PlainAttribute* first;
    PlainAttribute* last;
  } attributes;
  bool selfClosing;
};

}  // namespace luxml::scan
