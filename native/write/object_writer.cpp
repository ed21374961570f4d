#include "write/object_writer.h"

#include "dom/spacing.h"
#include "dom/text.h"
#include "write/joints.h"

namespace luxml::dom {
namespace {

class ObjectWriter {
 public:
  ObjectWriter(const Document& document, const Node& top, ObjectOrder order, ObjectTape& out)
      : document_(document),
        top_(top),
        order_(order),
        out_(out),
        xmlSpace_(document.names.find(kXmlSpace)),
        parted_(document, Joints::Kind::Parted),
        partedInline_(document, Joints::Kind::PartedInline) {}

  void enter(const Node& node) {
    if (&node != &top_) writeSlot({node.parent, &node});
    if (node.isText()) {
      if (node.lead != Blank::None || node.previous()) out_.text(separatorInRun(node));
      out_.text(node.value);
    }
    if (!node.isElement()) return;
    if (order_ == ObjectOrder::All) {
      if (&node != &top_ && !firstElement(node) && !holdsOnlyDroppedSpace(node)) liftGaps(node);
      spacings_.push_back(spacingIn(node, spacings_.back(), xmlSpace_));
    }
    out_.open(node.name);
    uint32_t count = 0;
    for (const Attribute* attribute = node.firstAttribute; attribute; attribute = attribute->next) {
      prefetchBeyond(attribute);
      if (!attribute->isVisible()) continue;
      out_.attribute(attribute->name, attribute->value);
      count++;
    }
    out_.endAttributes(count);
  }

  void leave(const Node& node) {
    if (!node.isElement()) return;
    if (order_ == ObjectOrder::All && holdsOnlyDroppedSpace(node)) {
      const std::string space = droppedSpaceIn(document_, node);
      out_.text(space.empty() ? "\n" : space);
    } else {
      writeSlot({&node, nullptr});
    }
    if (order_ == ObjectOrder::All) spacings_.pop_back();
    out_.close();
    if (std::exchange(owesGap_, false)) out_.gap();
  }

 private:
  // Where a writer would put no line of its own: among text, or at an inline element.
  bool needsGap(Slot slot) {
    const bool isAmongText = spacings_.back().hasText || spacings_.back().hasPairs;
    return slot.blank() != Blank::None && (isAmongText ? parted_ : partedInline_).below(top_).has(slot);
  }

  void writeSlot(Slot slot) {
    if (slot.blank() == Blank::None || order_ == ObjectOrder::None) return;
    if ((order_ == ObjectOrder::All || slot.parent->has(kMixed)) && needsGap(slot)) out_.gap();
  }

  // An element without elements is one string, so a gap at its start or its end goes beside it.
  void liftGaps(const Node& leaf) {
    bool hasText = false;
    for (const Node* child = leaf.firstChild;; child = child->next) {
      if (needsGap({&leaf, child})) hasText ? void(owesGap_ = true) : out_.gap();
      if (!child) return;
      if (!child->holdsText()) continue;
      hasText = true;
      owesGap_ = false;
    }
  }

  const Document& document_;
  const Node& top_;
  ObjectOrder order_;
  ObjectTape& out_;
  NameId xmlSpace_;
  LazyJoints parted_;
  LazyJoints partedInline_;
  std::vector<Spacing> spacings_{1};
  bool owesGap_ = false;
};

}  // namespace

bool needsSource(const Document& document, ObjectOrder order) {
  if (order != ObjectOrder::All || document.hasSpans()) return false;
  const Node* node = document.top().firstChild;
  while (node && !holdsOnlyDroppedSpace(*node)) node = nextInOrder(node, &document.top());
  return node != nullptr;
}

void writeObject(const Document& document, const Node& top, ObjectOrder order, ObjectTape& out) {
  ObjectWriter writer(document, top, order, out);
  walk(
      top, [&](const Node& node) { writer.enter(node); }, [&](const Node& node) { writer.leave(node); });
}

}  // namespace luxml::dom
