#include "regex/searcher.h"

#include "base/unicode.h"

namespace luxml::regex {
namespace {

using Kind = Instruction::Kind;

constexpr size_t kStepsPerReport = 4096;

}  // namespace

Searcher::Searcher(const Program& program, std::string_view text, size_t lastGroup, const Spend& spend)
    : program_(program), text_(text), spend_(spend), slots_(2 * lastGroup + 2), seenIn_(program.code.size()) {
  steps_ = seenIn_.size() / 16;
}

void Searcher::begin(Threads& threads) {
  threads.places.clear();
  threads.slots.clear();
  threads.doomedCount = 0;
  round_++;
}

// The epsilon closure of `start`: adds a thread for each instruction it leads to that takes a character or accepts.
void Searcher::follow(int32_t start, size_t offset, Threads& threads) {
  const bool hasLines = program_.syntax.hasLines;
  for (pending_.assign(1, {start, 0}); !pending_.empty();) {
    const auto [place, value] = pending_.back();
    pending_.pop_back();
    if (place < 0) {
      slots_[~place] = value;
      continue;
    }
    steps_++;
    if (std::exchange(seenIn_[place], round_) == round_) continue;
    const auto [kind, operand] = program_.code[place];
    switch (kind) {
      case Kind::Fork: pending_.insert(pending_.end(), {{place + operand, 0}, {place + 1, 0}}); break;
      case Kind::ForkAway: pending_.insert(pending_.end(), {{place + 1, 0}, {place + operand, 0}}); break;
      case Kind::Jump: pending_.push_back({place + operand, 0}); break;
      case Kind::Mark:
        if (static_cast<size_t>(operand) < slots_.size()) {
          pending_.push_back({~operand, std::exchange(slots_[operand], offset)});
        }
        pending_.push_back({place + 1, 0});
        break;
      case Kind::AtStart:
        // A line feed that ends the text starts no line.
        if (offset == 0 || (hasLines && offset < text_.size() && text_[offset - 1] == '\n')) {
          pending_.push_back({place + 1, 0});
        }
        break;
      case Kind::AtEnd:
        if (offset == text_.size() || (hasLines && text_[offset] == '\n')) pending_.push_back({place + 1, 0});
        break;
      default:
        threads.places.push_back(place);
        threads.slots.insert(threads.slots.end(), slots_.begin(), slots_.end());
        steps_ += slots_.size() / 8;
    }
  }
}

// Moves each thread past one character, up to the first that accepts; says whether one did.
bool Searcher::advance(size_t offset, size_t nextOffset, char32_t character) {
  begin(following_);
  for (size_t thread = 0; thread < current_.places.size(); thread++) {
    const int32_t place = current_.places[thread];
    const auto [kind, set] = program_.code[place];
    const size_t* slots = current_.slots.data() + thread * slots_.size();
    if (kind == Kind::Accept) {
      match_.assign(slots, slots + slots_.size());
      match_[1] = offset;
      doomed_.assign(current_.places.data(), current_.places.data() + thread);
      return true;
    }
    if (nextOffset > offset && program_.sets[set].has(character)) {
      std::copy_n(slots, slots_.size(), slots_.begin());
      follow(place + 1, nextOffset, following_);
    }
    if (thread < current_.doomedCount) following_.doomedCount = following_.places.size();
  }
  return false;
}

bool Searcher::next() {
  begin(current_);
  for (const int32_t place : doomed_) follow(place, offset_, current_);
  current_.doomedCount = current_.places.size();
  bool hasMatched = false;
  for (size_t offset = offset_;;) {
    if (!hasMatched && (offset == 0 || !program_.syntax.isSchema)) {
      std::fill(slots_.begin(), slots_.end(), kUnset);
      slots_[0] = offset;
      follow(0, offset, current_);
    }
    const char* after = text_.data() + offset;
    const char32_t character = offset < text_.size() ? readCharacter(after) : 0;
    const size_t nextOffset = after - text_.data();
    hasMatched |= advance(offset, nextOffset, character);
    std::swap(current_, following_);
    if (++steps_ >= kStepsPerReport) spend_(std::exchange(steps_, 0));
    const bool isDecided = (hasMatched || program_.syntax.isSchema) && current_.places.size() == current_.doomedCount;
    if (isDecided || std::exchange(offset, nextOffset) == nextOffset) break;
  }
  offset_ = hasMatched ? match_[1] : text_.size();
  return hasMatched;
}

}  // namespace luxml::regex
