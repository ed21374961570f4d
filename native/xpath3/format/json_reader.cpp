#include "xpath3/format/json_reader.h"

#include "base/characters.h"
#include "base/unicode.h"
#include "datatypes/calendar.h"
#include "xpath3/model/errors.h"
#include "xpath3/operators/binary.h"
#include "xpath3/operators/text.h"

namespace luxml::xpath3 {
namespace {

// The characters that have a short escape, and the letter of each.
constexpr std::string_view kShortEscaped = "\"\\/\b\f\n\r\t";
constexpr std::string_view kEscapeLetters = "\"\\/bfnrt";

std::optional<char32_t> readUnit(std::string_view& text) {
  if (text.size() < 6 || !startsWith(text, "\\u")) return std::nullopt;
  char32_t unit = 0;
  for (const char digit : text.substr(2, 4)) {
    if (hexValue(digit) < 0) return std::nullopt;
    unit = unit * 16 + hexValue(digit);
  }
  text.remove_prefix(6);
  return unit;
}

}  // namespace

std::string jsonEscapeOf(char32_t character) {
  const size_t at = character < 0x80 ? kShortEscaped.find(static_cast<char>(character)) : std::string_view::npos;
  if (at != std::string_view::npos) return {'\\', kEscapeLetters[at]};
  if (character < 0x10000) return "\\u" + toHex(character, 4);
  return jsonEscapeOf(0xD800 + ((character - 0x10000) >> 10)) + jsonEscapeOf(0xDC00 + (character & 0x3FF));
}

std::optional<char32_t> readJsonEscape(std::string_view& text) {
  if (const size_t at = text.size() < 2 ? std::string_view::npos : kEscapeLetters.find(text[1]);
      at != std::string_view::npos) {
    text.remove_prefix(2);
    return kShortEscaped[at];
  }
  const std::optional<char32_t> unit = readUnit(text);
  std::string_view after = text;
  const std::optional<char32_t> low = unit && isHighSurrogate(*unit) ? readUnit(after) : std::nullopt;
  if (!unit || !low || !isLowSurrogate(*low)) return unit;
  text = after;
  return joinSurrogates(*unit, *low);
}

JsonReader::JsonReader(std::string_view text, bool keepsEscapes, Fallback fallback)
    : text_(text),
      rest_(text.substr(startsWith(text, "\xEF\xBB\xBF") ? 3 : 0)),
      keepsEscapes_(keepsEscapes),
      fallback_(std::move(fallback)) {}

void JsonReader::failExpecting(std::string_view expected) const {
  LineCounter counter;
  counter.advance(text_.substr(0, text_.size() - rest_.size()));
  const std::string place =
      " at line " + std::to_string(counter.place().line) + ", column " + std::to_string(counter.place().column);
  failFound("FOJS0001",
            (rest_.empty() ? "the end" : quoted(rest_.substr(0, sequenceSize(rest_[0])))) + place + " of the JSON",
            expected);
}

char JsonReader::peek() {
  while (!rest_.empty() && isSpace(rest_[0])) rest_.remove_prefix(1);
  return rest_.empty() ? '\0' : rest_[0];
}

bool JsonReader::accept(char wanted) { return peek() == wanted && datatypes::accept(rest_, wanted); }

void JsonReader::expect(char wanted) {
  if (!accept(wanted)) failExpecting(wanted == '"' ? "a string" : quoted({&wanted, 1}));
}

void JsonReader::expectEnd() {
  peek();
  if (!rest_.empty()) failExpecting("the end");
}

bool JsonReader::hasMember(char closer, bool isFirst) {
  if (accept(closer)) return false;
  if (!isFirst && !accept(',')) failExpecting("\",\" or " + quoted({&closer, 1}));
  return true;
}

std::string JsonReader::readString() {
  expect('"');
  std::string value;
  while (!datatypes::accept(rest_, '"')) {
    if (rest_.empty() || static_cast<uint8_t>(rest_[0]) < ' ')
      failExpecting("the string's closing quote, or an escape");
    const std::string_view start = rest_;
    std::optional<char32_t> character;
    if (rest_[0] == '\\') {
      character = readJsonEscape(rest_);
    } else {
      const char* at = rest_.data();
      character = readCharacter(at);
      rest_.remove_prefix(at - rest_.data());
    }
    if (!character) failExpecting("an escape such as \\n or \\u00E9");
    if (keepsEscapes_ && (isControl(*character) || !isXmlCharacter(*character) || character == U'\\')) {
      appendText(value, jsonEscapeOf(*character));
    } else if (!isXmlCharacter(*character)) {
      appendText(value, fallback_(start[0] == '\\' ? std::string(start.substr(0, start.size() - rest_.size()))
                                                   : jsonEscapeOf(*character)));
    } else {
      appendCharacter(value, *character);
    }
  }
  return value;
}

// number ::= '-'? ('0' | [1-9][0-9]*) ('.' [0-9]+)? ([eE] [+-]? [0-9]+)?
std::string_view JsonReader::readLiteral() {
  peek();
  const std::string_view start = rest_;
  for (const std::string_view word : {"true", "false", "null"}) {
    if (startsWith(start, word)) return rest_.remove_prefix(word.size()), word;
  }
  const auto take = [&](char wanted) { return datatypes::accept(rest_, wanted); };
  const auto needDigits = [&] {
    if (takeDigits(rest_).empty()) failExpecting(rest_.size() == start.size() ? "a value" : "a digit");
  };
  take('-');
  if (!take('0')) needDigits();
  if (take('.')) needDigits();
  if (take('e') || take('E')) {
    if (!take('+')) take('-');
    needDigits();
  }
  return start.substr(0, start.size() - rest_.size());
}

}  // namespace luxml::xpath3
