#pragma once

#include <string_view>
#include <vector>

#include "dom/document.h"

namespace luxml::dom {

// Detects a source's formatting style, so that what is added to it can be written the same way.
class Habits {
 public:
  explicit Habits(std::string_view source) : source_(source) {}

  // For an element whose gaps are found. The root's depth is 0.
  void learn(const Node& element, size_t depth);
  SourceStyle style() const;

 private:
  // Boyer and Moore's vote, which finds a majority in constant space.
  struct Vote {
    void add(std::string_view one) {
      if (lead == 0) choice = one;
      lead += one == *choice ? 1 : -1;
    }

    std::optional<std::string_view> choice;
    ptrdiff_t lead = 0;
  };

  void count(std::string_view step, const Node& element);

  std::string_view source_;
  std::vector<Vote> steps_;  // by depth
  std::vector<std::pair<std::string_view, size_t>> stepCounts_;
  bool hasLines_ = false;
  ptrdiff_t spacedEmptyTags_ = 0;  // how many more than the others
  ptrdiff_t singleQuotes_ = 0;
};

}  // namespace luxml::dom
