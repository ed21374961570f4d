#pragma once

#include <string_view>

#include "base/characters.h"
#include "dom/document.h"
#include "dom/space_rule.h"

// The rule of space_rule.h, applied to a tree: which white space would a reader keep here?
namespace luxml::dom {

// Indentation grows with the square of the depth, so deeper levels get none.
constexpr size_t kDeepestIndent = 1000;

inline bool isRealText(const Node& node) { return node.isText() && !isBlankText(node.value); }

// Whether a reader dropped all that the element holds, as in <sep>\n</sep>.
inline bool holdsOnlyDroppedSpace(const Node& element) {
  return !element.firstChild && element.tail == Blank::Break && !element.has(kPairedTags);
}
// That white space, with its line ends read as LF. Empty if the source is not kept, or the element had more in it.
std::string droppedSpaceIn(const Document& document, const Node& element);

// The spaces between two elements on one line.
inline bool isPairSpace(const Node* node) {
  if (!node || node->type != NodeType::Text || !node->next) return false;
  const char* end = node->value;
  while (*end == ' ' || *end == '\t') end++;
  return *end == '\0' && end != node->value && keepsInlineSpace(typeOrNull(node->previous()), node->next->type);
}

// What a writer needs to know of the children of one element.
struct Spacing : Surroundings {
  // As keepsTyped, once the white space that has to be written as references is.
  bool keepsAll() const { return keepsTyped() || hasReferences; }

  bool hasReferences = false;  // text that is only white space and that a reader would drop, here or above
  bool hasText = false;        // any text or CDATA but pair spaces, or xml:space, here or above: it is not indented
  bool hasPairs = false;       // a pair space, here
  bool isTight = false;        // no white space was dropped in one of the slots, here
};

// `xmlSpace` is the document's number for kXmlSpace.
Spacing spacingIn(const Node& element, Spacing outer, NameId xmlSpace);

// Whether a reader would drop this text node if it were written as typed.
bool wouldBeDropped(const Node& text, Spacing spacing);

}  // namespace luxml::dom
