#pragma once

#include <string_view>

#include "dom/node.h"

// The rule for text that is only white space. Both parsers read by it, and the writers and the edits ask it what a
// reader would keep. Such text is dropped, unless:
//   - xml:space="preserve" holds, or the element or one above it has real text; or
//   - it has no line break, and is all of an element's content or stands between two elements.
namespace luxml::dom {

constexpr std::string_view kXmlSpace = "xml:space";

// What holds for the children of one element.
struct Surroundings {
  // Takes in the element's own xml:space.
  void applyXmlSpace(std::string_view value) { preserved = value == "preserve" || (preserved && value != "default"); }
  // The first exception: all white space that is typed here is kept.
  bool keepsTyped() const { return preserved || hasWords; }

  bool preserved = false;  // xml:space="preserve", here or above
  bool hasWords = false;   // real text, here or above
};

// The second exception, for white space with no line break. NodeType::Null stands for the parent's own tag.
constexpr bool keepsInlineSpace(NodeType before, NodeType after) {
  return before == after && (before == NodeType::Element || before == NodeType::Null);
}

inline NodeType typeOrNull(const Node* node) { return node ? node->type : NodeType::Null; }

// The whole rule.
inline bool dropsSpace(Surroundings inside, bool hasLineBreak, NodeType before, NodeType after) {
  return !inside.keepsTyped() && (hasLineBreak || !keepsInlineSpace(before, after));
}

}  // namespace luxml::dom
