#pragma once

#include <map>
#include <unordered_map>

#include "regex/program.h"

namespace luxml::regex {

// A lazy DFA: says whether a text matches, with one table look-up for most characters. Each state is a set of NFA
// threads; states and transitions are built when first needed, and cached. Searcher, the Pike VM, gives the same
// answers, and tests compare the two.
class Tester {
 public:
  // The program outlives it.
  explicit Tester(const Program& program) : program_(program) {}

  bool matches(std::string_view text, const Spend& spend);

 private:
  using Places = std::vector<int32_t>;
  struct State {
    const Places* places;
    bool acceptsAtEnd;
  };

  // These state numbers are special, and stand for no set of threads.
  static constexpr uint32_t kUnknown = 0;
  static constexpr uint32_t kAccepted = 1;
  static constexpr uint32_t kFailed = 2;
  static constexpr uint32_t kFirstState = 3;
  static constexpr size_t kAscii = 128;

  void forget();
  uint32_t stateFor(Places starts, bool isAtStart, const Spend& spend);
  uint32_t learn(uint32_t from, char32_t character, const Spend& spend);
  Places reach(Places starts, bool isAtStart, bool isAtEnd, const Spend& spend);

  const Program& program_;
  std::map<Places, uint32_t> numbers_;
  std::vector<State> states_;
  std::vector<uint16_t> afterAscii_;
  std::unordered_map<uint64_t, uint32_t> afterOthers_;
  uint32_t start_ = kUnknown;
  size_t bytes_ = 0;
  std::vector<uint64_t> seenIn_;  // by place, the latest round that reached it
  uint64_t round_ = 0;
};

}  // namespace luxml::regex
