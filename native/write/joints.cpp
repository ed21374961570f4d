#include "write/joints.h"

#include <vector>

#include "base/characters.h"
#include "dom/inline_names.h"

namespace luxml::dom {

class Joints::Finder {
 public:
  Finder(const Document& document, Kind kind, Joints& joints) : test_(document), kind_(kind), joints_(joints) {}

  void find(const Node& top) {
    for (const Node* above = top.parent; above && !outermostInline_; above = above->parent) noteIfInline(*above);
    walk(
        top,
        [&](const Node& node) {
          if (&node != &top) pass({node.parent, &node});
          if (node.holdsText()) reach(node.value);
          if (!outermostInline_) noteIfInline(node);
          depth_++;
        },
        [&](const Node& node) {
          if (!node.value) pass({&node, nullptr});
          if (outermostInline_ == &node) outermostInline_ = nullptr;
          depth_--;
        });
  }

 private:
  void noteIfInline(const Node& node) {
    if (kind_ != Kind::Parted && node.isElement() && test_.passes(node)) outermostInline_ = &node;
  }

  // Of the slots with a blank, the outermost is the one whose white space changes the least text.
  void pass(Slot slot) {
    if (!endsInWord_) return;
    if (kind_ == Kind::Glued && blank_ == Blank::None) passed_.push_back(slot);
    if (slot.blank() == Blank::None) return;
    if (blank_ == Blank::None || depth_ < partingDepth_) {
      parting_ = slot;
      partingDepth_ = depth_;
    }
    blank_ = std::max(blank_, slot.blank());
  }

  void reach(std::string_view text) {
    const bool isInline = outermostInline_ != nullptr;
    if (endsInWord_ && !isSpace(text.front()) && (kind_ == Kind::Parted || isInline || wasInline_)) {
      if (kind_ != Kind::Glued && blank_ != Blank::None) joints_.slots_.emplace(keyOf(parting_), blank_);
      for (size_t i = 0; blank_ == Blank::None && i < passed_.size(); i++)
        joints_.slots_.emplace(keyOf(passed_[i]), blank_);
    }
    endsInWord_ = !isSpace(text.back());
    wasInline_ = isInline;
    blank_ = Blank::None;
    passed_.clear();
  }

  InlineTest test_;
  Kind kind_;
  Joints& joints_;
  const Node* outermostInline_ = nullptr;
  size_t depth_ = 0;
  // Of the latest text, and of what has come since.
  bool endsInWord_ = false;
  bool wasInline_ = false;
  Blank blank_ = Blank::None;
  std::vector<Slot> passed_;
  Slot parting_{};
  size_t partingDepth_ = 0;
};

Joints::Joints(const Document& document, const Node& top, Kind kind) {
  if (kind == Kind::Parted || InlineTest(document).mayPass()) Finder(document, kind, *this).find(top);
}

std::string_view Joints::separatorAt(Slot slot) const {
  const auto found = slots_.find(keyOf(slot));
  return found == slots_.end() ? "" : found->second == Blank::Break ? "\n" : " ";
}

}  // namespace luxml::dom
