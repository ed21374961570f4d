#pragma once

#include "dom/document.h"

// A name is inline if the document has used it beside real text, or if it is one of XHTML's phrasing elements or of
// SVG's that lie within text. White space at the edge of such an element is part of a sentence.
namespace luxml::dom {

// An element that is inline whatever its name. It shares its bit with a flag that only attributes have.
constexpr Flag kInlineElement = kRepeated;

void markInline(Document& document, NameId name);
void markInline(Document& document, Node& element);

inline bool isMarkedInline(const Document& document, NameId name) {
  return name < document.inlineNames.size() && document.inlineNames[name];
}

// If `parent` has real text beside another child, marks the names of its children, and it as kMixed so that later ones
// are marked too.
void noteIfMixed(Document& document, Node& parent);
// To be called once `node` is linked, renamed or given its text. It takes constant time, but once for each parent.
void noteInContent(Document& document, Node& node);

// For a copy of a subtree of `source`. If the white space there is exact, two texts that touch are one word, so this
// marks an element at each such place.
void markJoinedWords(Document& document, Node& copy, const Document& source);
// Whether the text of an element goes on with the last word of the element before it.
bool continuesWord(const Document& document, const Node& element, bool isLeavingDocument);

// False if none of the names can be one of XHTML's or SVG's.
bool mayHavePhrasing(const NameTable& names);

// Tells which elements are inline, for one walk.
class InlineTest {
 public:
  explicit InlineTest(const Document& document) : document_(document) {}

  // False if none can be.
  bool mayPass() const;
  bool passes(const Node& element);

 private:
  std::string_view uriOf(const Node& element);

  const Document& document_;
  // The latest look-up, which the next one, for a sibling or a child, soon comes upon.
  const Node* recentParent_ = nullptr;
  NameId recentDeclaration_ = kNoName;
  std::string_view recentUri_;
};

}  // namespace luxml::dom
