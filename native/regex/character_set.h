#pragma once

#include <algorithm>
#include <vector>

namespace luxml::regex {

constexpr char32_t kLastCharacter = 0x10FFFF;

struct Range {
  bool operator<(const Range& other) const { return first != other.first ? first < other.first : last < other.last; }

  char32_t first;
  char32_t last;
};

class CharacterSet {
 public:
  CharacterSet() = default;
  // In any order; they may overlap.
  explicit CharacterSet(std::vector<Range> ranges);

  bool has(char32_t character) const {
    const auto found = std::lower_bound(ranges_.begin(), ranges_.end(), character,
                                        [](const Range& range, char32_t wanted) { return range.last < wanted; });
    return found != ranges_.end() && found->first <= character;
  }
  CharacterSet complement() const;
  CharacterSet with(const CharacterSet& other) const;
  CharacterSet without(const CharacterSet& other) const { return complement().with(other).complement(); }

  // Ascending, and no two touch.
  const std::vector<Range>& ranges() const { return ranges_; }

 private:
  std::vector<Range> ranges_;
};

}  // namespace luxml::regex
