#pragma once

#include <vector>

#include "dom/namespaces.h"
#include "write/emitter.h"
#include "write/joints.h"

namespace luxml::dom {

// The pretty-printer: serialises a tree, and indents only where that changes no text and neither joins nor splits a
// word.
class Formatter {
 public:
  Formatter(const Document& document, const WriteOptions& options, Output& output);

  void writeDocument();
  void writeAlone(const Node& node);
  void writeChildren(const Node& parent);
  // The children as they are laid out in their parent, at the margin. Says what holds among them.
  Spacing writeContent(const Node& parent, Spacing around);

 private:
  struct Level {
    Spacing spacing;
    // The outermost element whose slots the joints are found for: one that is not indented, or one that is tight.
    const Node* flat = nullptr;
    const Node* tight = nullptr;
    bool hasClosedEdges = false;  // its content stays on the lines of its tags
  };

  Level levelIn(const Node& element, const Level& outer);
  bool isClosed(Slot slot, const Level& level);
  bool hasClosedEdges(const Node& element, const Level& level);
  void writeSlot(Slot slot, const Level& level, size_t depth);
  std::string_view separatorAt(Slot slot, const Level& level);
  void writeEmpty(const Node& element, const Level& level);
  void writeSubtree(const Node& top, const Level& outer, const std::vector<Binding>& carried);
  void writeStartTag(const Node& element, size_t depth, const std::vector<Binding>& carried);
  void separateAttribute(size_t depth);
  void startLine(size_t depth);
  std::vector<Binding> carriedBy(const Node& node) const;

  const Document& document_;
  const WriteOptions& options_;
  Emitter out_;
  NameId xmlSpace_;
  std::string indent_;
  std::string lineStart_;      // a line end, the margin, and as many indents as were ever needed
  std::vector<size_t> ranks_;  // by NameId, if attributes are sorted
  std::vector<Level> levels_;
  LazyJoints glued_;
  LazyJoints parted_;
  bool mayGlue_;
  bool addsSpace_;
};

}  // namespace luxml::dom
