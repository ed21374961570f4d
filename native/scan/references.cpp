#include "scan/references.h"

#include <algorithm>

#include "base/characters.h"

namespace luxml::scan {
namespace {

constexpr char32_t kBeyondUnicode = 0x110000;

int digitValue(char digit, bool hex) {
  if (digit >= '0' && digit <= '9') return digit - '0';
  const int letter = (digit | 0x20) - 'a';
  return hex && letter >= 0 && letter < 6 ? letter + 10 : -1;
}

char32_t predefinedCharacter(std::string_view name) {
  if (name == "amp") return '&';
  if (name == "lt") return '<';
  if (name == "gt") return '>';
  if (name == "quot") return '"';
  return name == "apos" ? '\'' : 0;
}

}  // namespace

Reference readReference(std::string_view text, char terminator) {
  Reference reference;
  const std::string_view body = text.substr(1);
  size_t size = 0;
  if (startsWith(body, "#")) {
    const bool hex = startsWith(body, "#x");
    const size_t firstDigit = hex ? 2 : 1;
    for (size = firstDigit; size < body.size() && digitValue(body[size], hex) >= 0; size++) {
      const char32_t value = reference.character * (hex ? 16 : 10) + digitValue(body[size], hex);
      reference.character = std::min(value, kBeyondUnicode);
    }
    if (size == firstDigit) return {};
    reference.kind = Reference::Kind::Character;
  } else {
    // A custom terminator may be a name character.
    size = nameSize(body);
    size = std::min(size, body.substr(0, size).find(terminator));
    if (size == 0) return {};
    reference.character = predefinedCharacter(body.substr(0, size));
    reference.kind = reference.character ? Reference::Kind::Character : Reference::Kind::Entity;
  }
  if (size == body.size() || body[size] != terminator) return {};
  reference.name = body.substr(0, size);
  reference.size = size + 2;
  return reference;
}

void appendWithLineFeeds(std::string& out, std::string_view text) {
  for (size_t at = text.find('\r'); at != std::string_view::npos; at = text.find('\r')) {
    out.append(text.data(), at).push_back('\n');
    text.remove_prefix(at + (text.substr(at, 2) == "\r\n" ? 2 : 1));
  }
  out.append(text);
}

std::string collapseSpaces(std::string_view value) {
  std::string collapsed;
  for (const char byte : value) {
    if (byte != ' ' || (!collapsed.empty() && collapsed.back() != ' ')) collapsed.push_back(byte);
  }
  if (!collapsed.empty() && collapsed.back() == ' ') collapsed.pop_back();
  return collapsed;
}

}  // namespace luxml::scan
