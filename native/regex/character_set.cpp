#include "regex/character_set.h"

#include "base/sort.h"

namespace luxml::regex {

CharacterSet::CharacterSet(std::vector<Range> ranges) {
  stableSort(ranges);
  for (const Range range : ranges) {
    if (ranges_.empty() || range.first > ranges_.back().last + 1) {
      ranges_.push_back(range);
    } else {
      ranges_.back().last = std::max(ranges_.back().last, range.last);
    }
  }
}

CharacterSet CharacterSet::complement() const {
  CharacterSet others;
  char32_t next = 0;
  for (const Range range : ranges_) {
    if (range.first > next) others.ranges_.push_back({next, range.first - 1});
    next = range.last + 1;
  }
  if (next <= kLastCharacter) others.ranges_.push_back({next, kLastCharacter});
  return others;
}

CharacterSet CharacterSet::with(const CharacterSet& other) const {
  std::vector<Range> both = ranges_;
  both.insert(both.end(), other.ranges_.begin(), other.ranges_.end());
  return CharacterSet(std::move(both));
}

}  // namespace luxml::regex
