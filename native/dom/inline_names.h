#pragma once

#include "dom/document.h"

// A name is inline if the document has used it beside real text, or if it is one of XHTML's phrasing elements or of
// SVG's that lie within text. White space at the edge of such an element is part of a sentence.
namespace luxml::dom {

void markInline(Document& document, NameId name);

inline bool isMarkedInline(const Document& document, NameId name) {
  return name < document.inlineNames.size() && document.inlineNames[name];
}

// If `parent` has real text beside another child, marks the names of its children, and it as kMixed so that later ones
// are marked too.
void noteIfMixed(Document& document, Node& parent);
// To be called once `node` is linked, renamed or given its text. It takes constant time, but once for each parent.
void noteInContent(Document& document, Node& node);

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
