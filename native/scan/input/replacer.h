#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"
#include "base/memory.h"
#include "scan/input/options.h"

namespace luxml::scan {

constexpr std::string_view kReplacementCharacter = "\xEF\xBF\xBD";
// After the first NUL, these may pad the end of an input.
constexpr std::string_view kPaddingCharacters("\0 \t\r\n", 5);
// A binary file would otherwise take a hundred times its size in faults.
constexpr size_t kMostListedReplacements = 10000;

// Puts U+FFFD in place of each sequence that is not valid UTF-8 and each character that XML forbids, and notes where.
class Replacer {
 public:
  explicit Replacer(const Options& options) : options_(options) {}

  // Appends to `out`, whose end is at `offset` of the input. It holds back what the next chunk may complete.
  void append(std::string_view chunk, bool isLast, PaddedText& out, Offset offset);

  bool hasFaultBefore(Offset end) const { return !unlisted_.empty() && unlisted_.front().offset < end; }
  // The first one that was not taken yet, still without its place.
  std::pair<Offset, Error> takeFault();

 private:
  struct Replacement {
    Offset offset;
    char32_t found;  // a byte, unless it is a character
    bool isCharacter;
  };

  const Options& options_;
  std::string cutCharacter_;
  std::vector<std::pair<char, uint64_t>> held_;  // runs of what is padding if the input ends with it
  std::deque<Replacement> unlisted_;
  size_t count_ = 0;
};

// "the byte 0xE9", or the like for text that was decoded from `encoding`.
std::string describeInvalid(char byte, const std::string& encoding);

}  // namespace luxml::scan
