#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "dom/document.h"
#include "scan/references.h"

// Reading a tree's text. A returned view points into the document or into `scratch`.
namespace luxml::dom {

// The first text or CDATA node of the element's first run of text, which ends at the next element.
// Runs of only white space are passed over if there is another. Null if there is no text.
Node* firstTextRun(const Node& element);

// The next text or CDATA node of the same run.
Node* nextInRun(const Node& text);

// An element's first run of text, or any other node's own content.
std::string_view textOf(const Node& node, std::string& scratch);

// All the text below an element, or any other node's own content.
std::string_view textContentOf(const Node& node, std::string& scratch);

// The marked values of the siblings from `first` to `last`, joined.
std::string joinMarked(const Node& first, const Node& last);

// Cuts a marked value into text and the names of its references: calls `visit(piece, isReference)` for each.
template <typename Visit>
void splitAtReferences(std::string_view marked, Visit visit) {
  while (!marked.empty()) {
    const bool isReference = marked[0] == scan::kReferenceMark;
    const size_t size = std::min(marked.find(isReference ? ';' : scan::kReferenceMark), marked.size());
    visit(isReference ? marked.substr(1, size - 1) : marked.substr(0, size), isReference);
    marked.remove_prefix(std::min(marked.size(), isReference ? size + 1 : size));
  }
}

// The names of the references that nothing defines, once each, in document order.
std::vector<std::string_view> unexpandedEntities(const Node& top);

std::string pathOf(const Document& document, const Node& node, std::string_view delimiter);

}  // namespace luxml::dom
