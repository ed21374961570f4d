#pragma once

#include "regex/program.h"

namespace luxml::regex {

// A backtracking matcher, for the patterns with back-references, which no automaton can match. That can take
// exponential time, so it throws a BadPattern once it has used up a budget. Its interface is Searcher's.
class Backtracker {
 public:
  static constexpr size_t kUnset = SIZE_MAX;

  Backtracker(const Program& program, std::string_view text, const Spend& spend);

  bool next();
  size_t startOf(size_t group) const { return slots_[2 * group]; }
  size_t endOf(size_t group) const { return slots_[2 * group + 1]; }

 private:
  struct Choice {
    int32_t place;  // or, below zero, a slot to restore
    size_t offset;
  };

  bool matchAt(size_t start);
  bool step(int32_t& place, size_t& offset);
  bool takeGroup(size_t group, size_t& offset);
  void setSlot(size_t slot, size_t offset);
  void charge(size_t steps);

  const Program& program_;
  std::string_view text_;
  const Spend& spend_;
  // Two for each group; then, for each instruction that ends a loop, the offset at which it last ran.
  std::vector<size_t> slots_;
  std::vector<Choice> choices_;
  size_t offset_ = 0;
  uint64_t stepsLeft_;
  size_t unreported_ = 0;
};

}  // namespace luxml::regex
