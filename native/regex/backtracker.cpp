#include "regex/backtracker.h"

#include "base/unicode.h"
#include "regex/unicode_data.h"

namespace luxml::regex {

Backtracker::Backtracker(const Program& program, std::string_view text, const Spend& spend)
    : program_(program),
      text_(text),
      spend_(spend),
      slots_(2 * program.groupCount + 2 + program.code.size(), kUnset),
      stepsLeft_(100'000'000 + uint64_t{100} * text.size()) {}

void Backtracker::charge(size_t steps) {
  constexpr size_t kMostChoices = 1 << 23;
  if (steps > stepsLeft_ || choices_.size() > kMostChoices)
    throw BadPattern{"found a pattern whose back-references need too much backtracking for this text", true};
  stepsLeft_ -= steps;
  if ((unreported_ += steps) >= 4096) spend_(std::exchange(unreported_, 0));
}

void Backtracker::setSlot(size_t slot, size_t offset) {
  choices_.push_back({~static_cast<int32_t>(slot), std::exchange(slots_[slot], offset)});
}

// A group that took no part matches nothing.
bool Backtracker::takeGroup(size_t group, size_t& offset) {
  if (endOf(group) == kUnset || endOf(group) < startOf(group)) return true;
  std::string_view wanted = text_.substr(startOf(group), endOf(group) - startOf(group));
  charge(wanted.size());
  while (!wanted.empty()) {
    if (offset == text_.size()) return false;
    const std::string_view a = wanted.substr(0, sequenceSize(wanted[0]));
    const std::string_view b = text_.substr(offset, sequenceSize(text_[offset]));
    if (a != b && !(program_.syntax.ignoresCase && toUpperCase(toLowerCase(a)) == toUpperCase(toLowerCase(b))))
      return false;
    wanted.remove_prefix(a.size());
    offset += b.size();
  }
  return true;
}

bool Backtracker::step(int32_t& place, size_t& offset) {
  using Kind = Instruction::Kind;
  const auto [kind, operand] = program_.code[place];
  const int32_t here = place++;
  const bool hasLines = program_.syntax.hasLines;
  switch (kind) {
    case Kind::Character: {
      const char* at = text_.data() + offset;
      if (offset == text_.size() || !program_.sets[operand].has(readCharacter(at))) return false;
      offset = at - text_.data();
      return true;
    }
    case Kind::Fork:
    case Kind::ForkAway:
      if (operand < 0) {
        // A round of a loop that took nothing is its last.
        const size_t slot = 2 * program_.groupCount + 2 + here;
        if (slots_[slot] == offset) return true;
        setSlot(slot, offset);
      }
      choices_.push_back({kind == Kind::Fork ? here + operand : std::exchange(place, here + operand), offset});
      return true;
    case Kind::Jump: place = here + operand; return true;
    case Kind::Mark: setSlot(operand, offset); return true;
    case Kind::BackReference: return takeGroup(operand, offset);
    case Kind::AtStart: return offset == 0 || (hasLines && offset < text_.size() && text_[offset - 1] == '\n');
    default: return offset == text_.size() || (hasLines && text_[offset] == '\n');
  }
}

bool Backtracker::matchAt(size_t start) {
  for (choices_.push_back({0, start}); !choices_.empty();) {
    auto [place, offset] = choices_.back();
    choices_.pop_back();
    if (place < 0) {
      slots_[~place] = offset;
      continue;
    }
    do {
      charge(1);
      if (program_.code[place].kind != Instruction::Kind::Accept) continue;
      slots_[0] = start;
      slots_[1] = offset_ = offset;
      return true;
    } while (step(place, offset));
  }
  return false;
}

bool Backtracker::next() {
  choices_.clear();
  charge(slots_.size() / 8);
  std::fill(slots_.begin(), slots_.end(), kUnset);
  for (size_t start = offset_;; start += sequenceSize(text_[start])) {
    if (matchAt(start)) return true;
    if (start == text_.size()) return false;
  }
}

}  // namespace luxml::regex
