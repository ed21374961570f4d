#pragma once

#include <array>
#include <cstdint>

#include "base/simd.h"
#include "scan/input/options.h"

namespace luxml::scan {

// The classes of bytes under one syntax. Every byte above ASCII counts as part of a name; `strict` looks closer.
class Lexicon {
 public:
  explicit Lexicon(const Syntax& syntax, bool isCustom);
  static const Lexicon& standard();

  bool startsName(char byte) const { return has(byte, kNameStart); }
  bool isInName(char byte) const { return has(byte, kName); }
  bool isSpace(char byte) const { return has(byte, kSpace); }
  bool isQuote(char byte) const { return has(byte, kQuote); }

  const char* skipSpace(const char* at) const {
    while (isSpace(*at)) at++;
    return at;
  }
  [[gnu::always_inline]] const char* skipName(const char* at) const {
    if (isCustom_) {
      while (isInName(*at)) at++;
      return at;
    }
    return skipStandardName(at);
  }
  [[gnu::always_inline]] static const char* skipStandardName(const char* at) {
    return simd::find(at, [](simd::Bytes bytes) {
      const simd::Matches letters = static_cast<simd::Bytes>((bytes | 0x20) - 'a') < 26;
      const simd::Matches digitsAndMarks = (static_cast<simd::Bytes>(bytes - '-') <= ':' - '-') & (bytes != '/');
      return ~(letters | digitsAndMarks | (bytes == '_') | (bytes > 0x7F));
    });
  }

  // `other` is one more byte to stop at.
  simd::Matches endsPlainText(simd::Bytes bytes, simd::Bytes other) const {
    return (bytes == tagStart_) | (bytes == entityStart_) | (bytes == '\r') | (bytes == other) | (bytes == 0);
  }
  simd::Matches endsPlainValue(simd::Bytes bytes, simd::Bytes quote) const {
    return (bytes == quote) | (bytes == entityStart_) | (bytes == '<') | (bytes < ' ');
  }

  const Syntax syntax;

 private:
  enum Class : uint8_t { kNameStart = 1, kName = 2, kSpace = 4, kQuote = 8 };
  bool has(char byte, Class wanted) const { return (classes_[static_cast<uint8_t>(byte)] & wanted) != 0; }

  std::array<uint8_t, 256> classes_{};
  bool isCustom_;
  simd::Bytes tagStart_ = simd::repeat(syntax.tagStart);
  simd::Bytes entityStart_ = simd::repeat(syntax.entityStart);
};

}  // namespace luxml::scan
