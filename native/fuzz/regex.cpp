// An input is a byte of flags, a pattern, a line feed and a text.
#include <algorithm>
#include <optional>

#include "base/unicode.h"
#include "fuzz/require.h"
#include "regex/searcher.h"
#include "regex/tester.h"
#include "scan/input/byte_check.h"

namespace {

using namespace luxml;
using regex::Instruction;
using regex::Program;

struct TooSlow {};

// A backtracking matcher, as the reference: it tries the threads one by one, in order of priority, and none twice.
class Backtracker {
 public:
  Backtracker(const Program& program, std::string_view text) : program_(program), text_(text) {}

  std::optional<std::pair<size_t, size_t>> find(size_t from) {
    tried_.assign(program_.code.size() * (text_.size() + 1), false);
    for (size_t start = from; start <= (program_.syntax.isSchema ? 0 : text_.size()); start++) {
      if (start < text_.size() && isContinuation(text_[start])) continue;
      if (const auto end = run(0, start)) return std::pair(start, *end);
    }
    return std::nullopt;
  }

 private:
  std::optional<size_t> run(int32_t start, size_t from) {
    for (std::vector<std::pair<int32_t, size_t>> threads{{start, from}}; !threads.empty();) {
      const auto [place, offset] = threads.back();
      threads.pop_back();
      if (tried_[offset * program_.code.size() + place]) continue;
      tried_[offset * program_.code.size() + place] = true;
      const auto [kind, operand] = program_.code[place];
      if (kind == Instruction::Kind::Accept) return offset;
      if (kind == Instruction::Kind::Fork) threads.emplace_back(place + operand, offset);
      if (const auto after = pass(program_.code[place], offset)) threads.emplace_back(place + 1, *after);
      if (kind == Instruction::Kind::ForkAway || kind == Instruction::Kind::Jump)
        threads.emplace_back(place + operand, offset);
    }
    return std::nullopt;
  }

  // The offset at which the next instruction runs, if it does.
  std::optional<size_t> pass(Instruction instruction, size_t offset) const {
    const bool isEnd = offset == text_.size();
    const auto isBreak = [this](size_t at) { return program_.syntax.hasLines && text_[at] == '\n'; };
    const char* at = text_.data() + offset;
    bool passes = instruction.kind != Instruction::Kind::Jump;
    if (instruction.kind == Instruction::Kind::AtStart) passes = offset == 0 || (!isEnd && isBreak(offset - 1));
    if (instruction.kind == Instruction::Kind::AtEnd) passes = isEnd || isBreak(offset);
    if (instruction.kind == Instruction::Kind::Character) {
      passes = !isEnd && program_.sets[instruction.operand].has(readCharacter(at));
    }
    return passes ? std::optional<size_t>(at - text_.data()) : std::nullopt;
  }

  const Program& program_;
  std::string_view text_;
  std::vector<bool> tried_;
};

void check(const Program& program, std::string_view text) {
  size_t spent = 0;
  const regex::Spend spend = [&spent](size_t steps) {
    if ((spent += steps) > 300000) throw TooSlow{};
  };
  regex::Tester tester(program);
  for (const std::string_view part : {text, text.substr(std::min(text.find(' '), text.size())), text}) {
    require(tester.matches(part, spend) == regex::Searcher(program, part, 0, spend).next(), "both matchers agree");
  }
  if (program.code.size() > 2000) return;

  regex::Searcher searcher(program, text, program.groupCount, spend);
  Backtracker plain(program, text);
  for (size_t from = 0;;) {
    const auto expected = plain.find(from);
    require(searcher.next() == expected.has_value(), "backtracking finds as many matches");
    if (!expected) return;
    require(*expected == std::pair(searcher.startOf(0), searcher.endOf(0)), "backtracking finds the same match");
    for (size_t group = 1; group <= program.groupCount; group++) {
      const size_t start = searcher.startOf(group);
      const size_t end = searcher.endOf(group);
      require(end == regex::Searcher::kUnset || (expected->first <= start && start <= end && end <= expected->second),
              "a group lies within its match");
    }
    if (expected->first == expected->second) {
      require(tester.matches("", spend), "only a pattern that matches an empty text has an empty match");
      return;
    }
    from = expected->second;
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size == 0) return 0;
  const auto has = [data](int bit) { return (data[0] >> bit & 1) != 0; };
  const regex::Syntax syntax =
      has(0) ? regex::Syntax{true} : regex::Syntax{false, has(1), has(2), has(3), has(4), has(5)};
  std::string_view input(reinterpret_cast<const char*>(data) + 1, size - 1);
  input = input.substr(0, scan::acceptedSizeScalar(input, false));
  const size_t cut = std::min(input.find('\n'), input.size());
  try {
    check(regex::compile(input.substr(0, cut), syntax), input.substr(std::min(cut + 1, input.size())));
  } catch (const regex::BadPattern& bad) {
    require(scan::acceptedSizeScalar(bad.message, false) == bad.message.size(), "a message is valid UTF-8");
  } catch (const TooSlow&) {
    // The time is linear in the text, but a pattern's counts can make each character dear.
  }
  return 0;
}
