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

void Reporter::addFile(std::string location, std::string_view text, LineCounter start) {
  files_.emplace(text.data() + text.size(), File{std::move(location), text, start, start});
}

Reporter::File* Reporter::fileOf(const char* at) {
  const auto found = files_.lower_bound(at);
  return found == files_.end() || std::less<>()(at, found->second.text.data()) ? nullptr : &found->second;
}

std::optional<Place> Reporter::placeInDocument(const char* at) {
  return window_.holds(at) ? std::optional(window_.placeOf(window_.offsetOf(at), tokenStart)) : std::nullopt;
}

Error Reporter::located(const char* at, std::string message, ErrorCode code) {
  const bool inEntity = !window_.holds(at) && !isInFile(at);
  Error error(code, inEntity ? "in this entity, " + message : std::move(message));
  if (inEntity && referenceInFile) at = referenceInFile;
  File* file = fileOf(at);
  if (!file)
    return std::move(window_.locate(error, inEntity ? referenceStart : window_.offsetOf(at), tokenStart, seenEnd));

  const size_t index = at - file->text.data();
  const auto passed = [file] { return static_cast<size_t>(file->cursor.place().offset - file->start.place().offset); };
  if (passed() > index) file->cursor = file->start;
  file->cursor.advance(file->text.substr(passed(), index - passed()));
  error.file = file->location;
  return std::move(error.at(file->cursor.place(), file->text, index));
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
