#include "scan/input/replacer.h"

#include "base/characters.h"
#include "base/unicode.h"
#include "scan/input/byte_check.h"

namespace luxml::scan {

std::string describeInvalid(char byte, const std::string& encoding) {
  if (encoding == kFromString) return "half of a surrogate pair, expected a whole character";
  if (!encoding.empty()) return "bytes that are not valid " + encoding;
  return "the byte 0x" + toHex(static_cast<uint8_t>(byte), 2) + ", expected valid UTF-8";
}

void Replacer::append(std::string_view chunk, bool isLast, PaddedText& out, Offset offset) {
  const std::string joined = cutCharacter_.empty() ? "" : std::exchange(cutCharacter_, {}).append(chunk);
  const Offset base = offset - out.size();
  const auto replace = [&](char32_t found, bool isCharacter) {
    if (count_++ < kMostListedReplacements) unlisted_.push_back({base + out.size(), found, isCharacter});
    out.append(kReplacementCharacter);
  };
  out.append({});
  for (std::string_view rest = joined.empty() ? chunk : joined; !rest.empty();) {
    if (held_.empty() ? rest[0] == '\0' && !options_.strict
                      : kPaddingCharacters.find(rest[0]) != std::string_view::npos) {
      if (held_.empty() || held_.back().first != rest[0]) held_.emplace_back(rest[0], 0);
      held_.back().second++;
      rest.remove_prefix(1);
      continue;
    }
    for (auto& [byte, count] : held_) {
      for (; count > 0; count--) byte == '\0' ? replace(0, true) : out.append({&byte, 1});
    }
    held_.clear();
    size_t size = acceptedSize(rest, true);
    if (size > 0) {
      out.append(rest.substr(0, size));
    } else if (!isLast && isCutCharacter(rest)) {
      cutCharacter_ = rest;
      return;
    } else {
      // In decoded text, all that is not valid is a lone surrogate.
      size = options_.encoding.empty() ? refusedSize(rest) : std::min(sequenceSize(rest[0]), rest.size());
      const bool isCharacter = rest[0] == '\0' || acceptedSizeScalar(rest.substr(0, size), false) > 0;
      const char* at = rest.data();
      replace(isCharacter ? readCharacter(at) : static_cast<uint8_t>(rest[0]), isCharacter);
    }
    rest.remove_prefix(size);
  }
}

std::pair<Offset, Error> Replacer::takeFault() {
  const auto [offset, found, isCharacter] = unlisted_.front();
  unlisted_.pop_front();
  const std::string what = isCharacter ? codePointName(found) + ", which XML forbids"
                                       : describeInvalid(static_cast<char>(found), options_.encoding);
  return {offset, {isCharacter ? ErrorCode::Syntax : ErrorCode::Encoding, "found " + what + "; it reads as U+FFFD"}};
}

}  // namespace luxml::scan
