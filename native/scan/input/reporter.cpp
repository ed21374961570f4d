#include "scan/input/reporter.h"

#include "base/characters.h"
#include "base/unicode.h"

namespace luxml::scan {
namespace {

std::string describe(const char* at) {
  if (*at == '\0') return "the end of the input";
  if (isLineBreak(*at)) return "a line break";
  if (isSpace(*at)) return "white space";
  const char* next = at;
  const char32_t character = readCharacter(next);
  if (character == '"') return "'\"'";
  const std::string shown = quoted({at, static_cast<size_t>(next - at)});
  if (character < ' ') return codePointName(character);
  return character < 0x7F ? shown : shown + " (" + codePointName(character) + ")";
}

}  // namespace

std::string foundInstead(const char* at, std::string_view expected) {
  return "found " + describe(at) + ", expected " + std::string(expected);
}

Error Reporter::located(const char* at, std::string message, ErrorCode code) {
  const bool inEntity = !window_.holds(at);
  Error error(code, inEntity ? "in this entity, " + message : std::move(message));
  const Offset offset = inEntity ? referenceStart : window_.offsetOf(at);
  return std::move(window_.locate(error, offset, tokenStart, seenEnd));
}

void Reporter::fail(const char* at, std::string message, ErrorCode code) {
  throw located(at, std::move(message), code);
}

void Reporter::fault(const char* at, std::string message) {
  if (!options_.recover) fail(at, std::move(message));
  note(at, std::move(message));
}

void Reporter::listReplacements(Offset end) {
  while (window_.replacer->hasFaultBefore(end)) {
    auto [offset, error] = window_.replacer->takeFault();
    faults.push_back(std::move(window_.locate(error, offset, tokenStart, seenEnd)));
  }
}

void Reporter::expected(const char* at, std::string_view what) { fault(at, foundInstead(at, what)); }

}  // namespace luxml::scan
