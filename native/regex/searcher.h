#pragma once

#include "regex/program.h"

namespace luxml::regex {

// A Pike VM: finds the matches in a text, one after another, without backtracking. It runs all threads of the NFA in
// step, a character at a time. A thread is one path through the pattern: an instruction (its "place") and capture
// slots.
class Searcher {
 public:
  static constexpr size_t kUnset = SIZE_MAX;

  // It captures the groups up to `lastGroup`. The arguments must outlive it.
  Searcher(const Program& program, std::string_view text, size_t lastGroup, const Spend& spend);

  // The leftmost match after the last one; of those there, the one that a search by backtracking would give.
  // It must not be called again after a match of nothing.
  bool next();
  // Offsets, of the whole match for group 0. kUnset for a group that took no part.
  size_t startOf(size_t group) const { return match_[2 * group]; }
  size_t endOf(size_t group) const { return match_[2 * group + 1]; }

 private:
  // The threads that have reached one offset in the text, highest priority first.
  struct Threads {
    std::vector<int32_t> places;
    std::vector<size_t> slots;
    size_t doomedCount = 0;
  };
  struct Pending {
    int32_t place;  // or, below zero, a slot to restore
    size_t value;
  };

  void begin(Threads& threads);
  void follow(int32_t start, size_t offset, Threads& threads);
  bool advance(size_t offset, size_t nextOffset, char32_t character);

  const Program& program_;
  std::string_view text_;
  const Spend& spend_;
  std::vector<size_t> slots_;
  std::vector<size_t> match_;
  Threads current_;
  Threads following_;
  // The threads that ran on past the latest match, and so are known to fail. They keep the next search from trying them
  // again, which would take quadratic time for a pattern such as a*b|a.
  std::vector<int32_t> doomed_;
  std::vector<uint64_t> seenIn_;  // by place, the latest round that reached it
  uint64_t round_ = 0;
  std::vector<Pending> pending_;
  size_t offset_ = 0;
  size_t steps_ = 0;
};

}  // namespace luxml::regex
