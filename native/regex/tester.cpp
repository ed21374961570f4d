#include "regex/tester.h"

#include "base/sort.h"
#include "base/unicode.h"
#include "regex/searcher.h"

namespace luxml::regex {
namespace {

using Kind = Instruction::Kind;

// A DFA can have more states than memory holds, so the cache is cleared at this size. Matching stays linear in time.
constexpr size_t kMostBytes = size_t{1} << 20;

}  // namespace

void Tester::forget() {
  start_ = kUnknown;
  numbers_.clear();
  states_.clear();
  afterAscii_.clear();
  afterOthers_.clear();
  bytes_ = 0;
}

// The instructions that `starts` lead to and that take a character, accept, or wait for the end; sorted.
Tester::Places Tester::reach(Places starts, bool isAtStart, bool isAtEnd, const Spend& spend) {
  seenIn_.resize(program_.code.size());
  round_++;
  Places reached;
  size_t steps = 0;
  for (; !starts.empty(); steps++) {
    const int32_t place = starts.back();
    starts.pop_back();
    if (std::exchange(seenIn_[place], round_) == round_) continue;
    const auto [kind, operand] = program_.code[place];
    if (kind == Kind::Character || kind == Kind::Accept || (kind == Kind::AtEnd && !isAtEnd)) {
      reached.push_back(place);
      continue;
    }
    if (kind == Kind::Fork || kind == Kind::ForkAway || kind == Kind::Jump) starts.push_back(place + operand);
    if (kind != Kind::Jump && (kind != Kind::AtStart || isAtStart)) starts.push_back(place + 1);
  }
  spend(steps);
  stableSort(reached);
  return reached;
}

uint32_t Tester::stateFor(Places starts, bool isAtStart, const Spend& spend) {
  const auto accepts = [this](const Places& places) {
    return !places.empty() && program_.code[places.back()].kind == Kind::Accept;
  };
  Places places = reach(std::move(starts), isAtStart, false, spend);
  if (places.empty()) return kFailed;
  if (accepts(places)) return kAccepted;
  if (const auto known = numbers_.find(places); known != numbers_.end()) return known->second;

  const bool acceptsAtEnd = accepts(reach(places, false, true, spend));
  const auto number = static_cast<uint32_t>(kFirstState + states_.size());
  bytes_ += places.size() * sizeof(int32_t) + kAscii * sizeof(uint16_t);
  // What can fail comes first, so that a failure leaves no half of a state.
  afterAscii_.resize((number + 1) * kAscii);
  if (states_.size() == states_.capacity()) states_.reserve(2 * states_.size() + 8);
  states_.push_back({&numbers_.emplace(std::move(places), number).first->first, acceptsAtEnd});
  return number;
}

uint32_t Tester::learn(uint32_t from, char32_t character, const Spend& spend) {
  const uint64_t key = uint64_t{from} << 32 | character;
  if (const auto known = afterOthers_.find(key); known != afterOthers_.end()) return known->second;
  Places starts;
  if (!program_.syntax.isSchema) starts.push_back(0);
  const Places& places = *states_[from - kFirstState].places;
  spend(places.size());
  for (const int32_t place : places) {
    const auto [kind, set] = program_.code[place];
    if (kind == Kind::Character && program_.sets[set].has(character)) starts.push_back(place + 1);
  }
  const bool isFull = bytes_ > kMostBytes;
  if (isFull) forget();
  const uint32_t to = stateFor(std::move(starts), false, spend);
  if (isFull) return to;
  if (character < kAscii) return afterAscii_[from * kAscii + character] = to;
  bytes_ += 4 * sizeof key;
  return afterOthers_[key] = to;
}

bool Tester::matches(std::string_view text, const Spend& spend) {
  // A state does not know what came before it, or that its start is also the end.
  if (program_.syntax.hasLines || text.empty()) return Searcher(program_, text, 0, spend).next();
  if (start_ == kUnknown) start_ = stateFor({0}, true, spend);
  uint32_t state = start_;
  for (const char* at = text.data(); state >= kFirstState;) {
    if (at == text.data() + text.size()) return states_[state - kFirstState].acceptsAtEnd;
    const char32_t character = readCharacter(at);
    const uint32_t known = character < kAscii ? afterAscii_[state * kAscii + character] : kUnknown;
    state = known != kUnknown ? known : learn(state, character, spend);
  }
  return state == kAccepted;
}

}  // namespace luxml::regex
