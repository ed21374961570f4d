#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/characters.h"
#include "dom/document.h"
#include "scan/references.h"

// Reading a tree's text. A returned view points into the document or into `scratch`.
namespace luxml::dom {

// Joins texts as the source had them. White space that was dropped between two texts reads as one "\n" or " ".
class TextJoiner {
 public:
  void pass(Blank blank) { pending_ = std::max(pending_, blank); }
  // What goes before `text`, which is the next one.
  [[gnu::always_inline]] std::string_view separatorBefore(std::string_view text) {
    if (text.empty()) return {};
    const Blank blank = std::exchange(pending_, Blank::None);
    const bool wouldTouch = std::exchange(endsInWord_, !isSpace(text.back())) && !isSpace(text.front());
    return !wouldTouch || blank == Blank::None ? "" : blank == Blank::Break ? "\n" : " ";
  }

 private:
  Blank pending_ = Blank::None;
  bool endsInWord_ = false;
};

// Calls `visit` with each piece of the text below `top`, and `onNode` for each node, until `visit` returns true.
template <typename Visit, typename OnNode>
bool anyTextBelow(const Node& top, Visit visit, OnNode onNode) {
  TextJoiner joiner;
  for (const Node* node = top.firstChild; node;) {
    onNode();
    joiner.pass(node->lead);
    if (node->isText()) {
      const std::string_view text = node->value;
      const std::string_view separator = joiner.separatorBefore(text);
      if ((!separator.empty() && visit(separator)) || visit(text)) return true;
    } else if (node->firstChild) {
      node = node->firstChild;
      continue;
    }
    for (joiner.pass(node->tail); !node->next && node->parent != &top; joiner.pass(node->tail)) node = node->parent;
    node = node->next;
  }
  return false;
}

// What goes before a text because of white space that was dropped since the text before it, with no element between.
std::string_view separatorInRun(const Node& text);

// The first text or CDATA node of the element's first run of text, which ends at the next element.
// Runs of only white space are passed over if there is another. Null if there is no text.
Node* firstTextRun(const Node& element);

// The next text or CDATA node of the same run.
Node* nextInRun(const Node& text);

// An element's first run of text, or any other node's own content.
std::string_view textOf(const Node& node, std::string& scratch);

// All the text below an element, or any other node's own content.
std::string_view textContentOf(const Node& node, std::string& scratch);

// The marked values of the siblings from `first` to `last`, joined; with `separatorInRun` between them, if asked.
std::string joinMarked(const Node& first, const Node& last, bool separates = false);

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
