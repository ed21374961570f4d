#include "datatypes/strings.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <vector>

#include "base/error.h"
#include "base/sort.h"
#include "base/unicode.h"

namespace luxml::datatypes {
namespace {

// The size in bytes of the first `count` characters.
size_t sizeOfFirst(std::string_view text, double count) {
  if (count >= static_cast<double>(text.size())) return text.size();
  size_t size = 0;
  for (auto left = static_cast<size_t>(count); left > 0 && size < text.size(); left--) size += sequenceSize(text[size]);
  return size;
}

// What translate() turns each character into.
class Replacements {
 public:
  static constexpr char32_t kKept = 0;
  static constexpr char32_t kDropped = 1;
  // Added to a replacement, so that a cleared table keeps everything.
  static constexpr char32_t kBias = 2;

  Replacements(std::string_view from, std::string_view to) {
    const char* target = to.data();
    for (const char* source = from.data(); source != from.data() + from.size();) {
      const char32_t character = readCharacter(source);
      const char32_t replacement = target == to.data() + to.size() ? kDropped : readCharacter(target) + kBias;
      if (character >= ascii_.size()) {
        others_.emplace_back(character, replacement);
      } else if (ascii_[character] == kKept) {
        ascii_[character] = replacement;
      }
    }
    stableSort(others_, bySource);
  }

  char32_t operator[](char32_t character) const {
    if (character < ascii_.size()) return ascii_[character];
    const auto found = std::lower_bound(others_.begin(), others_.end(), Pair{character, kKept}, bySource);
    return found != others_.end() && found->first == character ? found->second : kKept;
  }

 private:
  using Pair = std::pair<char32_t, char32_t>;
  static bool bySource(const Pair& a, const Pair& b) { return a.first < b.first; }

  std::array<char32_t, 128> ascii_{};
  std::vector<Pair> others_;
};

char lowerCase(char byte) { return byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte + ('a' - 'A')) : byte; }

}  // namespace

std::string_view takeWord(std::string_view& text) {
  while (!text.empty() && isSpace(text.front())) text.remove_prefix(1);
  size_t size = 0;
  while (size < text.size() && !isSpace(text[size])) size++;
  const std::string_view word = text.substr(0, size);
  text.remove_prefix(size);
  return word;
}

void checkStringSize(size_t bytes) {
  if (bytes > size_t{1} << 30) throw Error(ErrorCode::Limit, "a string in this query has grown past 1 GiB");
}

size_t countCharacters(std::string_view text) {
  return std::count_if(text.begin(), text.end(), [](char byte) { return !isContinuation(byte); });
}

size_t findPart(std::string_view text, std::string_view part) {
  // `find` starts faster, but can take the product of the two sizes.
  constexpr size_t kShort = 32;
  if (part.size() <= kShort || text.size() < part.size()) return text.find(part);
  // Knuth, Morris and Pratt. For each start of `part`: the size of its longest end that is a shorter start too.
  std::vector<size_t> borders(part.size());
  const auto advance = [&](size_t matched, char byte) {
    while (matched > 0 && part[matched] != byte) matched = borders[matched - 1];
    return part[matched] == byte ? matched + 1 : 0;
  };
  for (size_t at = 1; at < part.size(); at++) borders[at] = advance(borders[at - 1], part[at]);
  for (size_t at = 0, matched = 0; at < text.size(); at++) {
    if (matched == 0) at = text.find(part.substr(0, kShort), at);
    if (at == std::string_view::npos) break;
    matched = advance(matched, text[at]);
    if (matched == part.size()) return at + 1 - matched;
  }
  return std::string_view::npos;
}

std::string_view charactersBetween(std::string_view text, double first, double end) {
  if (first < 1) first = 1;
  if (!(first < end)) return "";
  text.remove_prefix(sizeOfFirst(text, first - 1));
  return text.substr(0, sizeOfFirst(text, end - first));
}

std::string_view normalizeSpace(std::string_view text, std::string& out) {
  out.clear();
  for (std::string_view word = takeWord(text); !word.empty(); word = takeWord(text)) {
    if (!out.empty()) out += ' ';
    out += word;
  }
  return out;
}

std::string_view translate(std::string_view text, std::string_view from, std::string_view to, std::string& out) {
  const Replacements replacements(from, to);
  out.clear();
  for (const char* at = text.data(); at != text.data() + text.size();) {
    char32_t character = readCharacter(at);
    const char32_t replacement = replacements[character];
    if (replacement == Replacements::kDropped) continue;
    if (replacement != Replacements::kKept) character = replacement - Replacements::kBias;
    if (character < 0x80) {
      out += static_cast<char>(character);
    } else {
      appendCharacter(out, character);
    }
  }
  return out;
}

bool isLanguage(std::string_view tag, std::string_view language) {
  if (tag.size() < language.size() || (tag.size() > language.size() && tag[language.size()] != '-')) return false;
  return std::equal(language.begin(), language.end(), tag.begin(),
                    [](char a, char b) { return lowerCase(a) == lowerCase(b); });
}

}  // namespace luxml::datatypes
