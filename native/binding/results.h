#pragma once

#include <vector>

#include "binding/call.h"

namespace luxml::binding {

// The second word of a node in the results: its type, two hints, and its name's number.
constexpr uint32_t kHasNoElements = 1 << 4;
constexpr uint32_t kHasNoAttributes = 1 << 5;
constexpr uint32_t kNameShift = 6;

// What JavaScript wants to know of a node without asking.
inline uint32_t infoOf(const dom::Node& node) {
  const dom::Node* child = node.firstChild;
  const bool hasNoElements = !child || (!child->next && !child->isElement());
  return node.name << kNameShift | (node.firstAttribute ? 0 : kHasNoAttributes) | (hasNoElements ? kHasNoElements : 0) |
         static_cast<uint32_t>(node.type);
}

// Numbers to return. They go into the array that JavaScript shares with us, and their count is the result; if they
// do not fit, the result is a new array.
class Results {
 public:
  explicit Results(const Call& call) : state_(*call.state) {}

  void add(uint32_t word) {
    if (count_ < state_.resultCapacity) {
      state_.results[count_++] = word;
    } else {
      spill(word);
    }
  }

  void addNode(dom::Document& document, dom::Node& node) {
    add(document.handleOf(node));
    add(infoOf(node));
  }

  napi_value finish() const {
    if (spilt_.size() > 0) return makeWords(state_.env, spilt_.view());
    publishResults(state_.results, count_);
    return makeUint32(state_.env, static_cast<uint32_t>(count_));
  }

  // For a node that may be missing.
  static napi_value one(const Call& call, dom::Document& document, dom::Node* node) {
    Results results(call);
    if (node) results.addNode(document, *node);
    return results.finish();
  }

 private:
  void spill(uint32_t word) {
    if (spilt_.size() == 0) spilt_.append({reinterpret_cast<const char*>(state_.results), count_ * sizeof word});
    std::memcpy(spilt_.extend(sizeof word), &word, sizeof word);
  }

  Environment& state_;
  size_t count_ = 0;
  Bytes spilt_;
};

}  // namespace luxml::binding
