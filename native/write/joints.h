#pragma once

#include <unordered_map>

#include "dom/document.h"

namespace luxml::dom {

// Finds where white space matters to words: the slots (positions among children) between two texts of a subtree where a
// writer must add no white space, or must keep a space between two words that had one.
class Joints {
 public:
  enum class Kind {
    Glued,         // each slot between two texts that touch, where either is in an inline element
    Parted,        // one slot between two texts that would touch but for white space that was dropped
    PartedInline,  // the same, where either is in an inline element
  };

  Joints(const Document& document, const Node& top, Kind kind);

  bool has(Slot slot) const { return !slots_.empty() && slots_.count(keyOf(slot)) > 0; }
  // The white space that was dropped at a slot that separates two texts; "" for any other slot.
  std::string_view separatorAt(Slot slot) const;

 private:
  class Finder;

  static uintptr_t keyOf(Slot slot) {
    return slot.next ? reinterpret_cast<uintptr_t>(slot.next) : reinterpret_cast<uintptr_t>(slot.parent) + 1;
  }

  std::unordered_map<uintptr_t, Blank> slots_;
};

// Finds the joints of a subtree when they are first asked for, which most writes never do.
class LazyJoints {
 public:
  LazyJoints(const Document& document, Joints::Kind kind) : document_(document), kind_(kind) {}

  const Joints& below(const Node& top) {
    if (top_ != &top) joints_.emplace(document_, top, kind_);
    top_ = &top;
    return *joints_;
  }

 private:
  const Document& document_;
  Joints::Kind kind_;
  const Node* top_ = nullptr;
  std::optional<Joints> joints_;
};

}  // namespace luxml::dom
