#pragma once

#include <string_view>

#include "base/characters.h"
#include "dom/document.h"

// The white-space rule, as the writer and the edits need it: which white space would a reader keep here?
namespace luxml::dom {

constexpr std::string_view kXmlSpace = "xml:space";

// Indentation grows with the square of the depth, so deeper levels get none.
constexpr size_t kDeepestIndent = 1000;

// Whether xml:space="preserve" holds in an element that gives the attribute `value`.
inline bool preservesSpace(std::string_view value, bool inherited) {
  return value == "preserve" || (inherited && value != "default");
}

// White space with no line break counts where it is all of an element's content, or stands between two elements.
inline bool keepsInlineSpace(const Node* before, const Node* after) {
  return before ? before->isElement() && after && after->isElement() : !after;
}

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
  return *end == '\0' && end != node->value && keepsInlineSpace(node->previous(), node->next);
}

// What holds for the children of one element.
struct Spacing {
  // A reader keeps all white space that is typed here.
  bool keepsTyped() const { return preserved || hasWords; }
  // The same, once the white space that has to be written as references is.
  bool keepsAll() const { return keepsTyped() || hasReferences; }

  bool preserved = false;      // xml:space
  bool hasWords = false;       // real text, here or above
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
