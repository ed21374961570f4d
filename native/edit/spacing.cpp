#include "edit/spacing.h"

#include "base/characters.h"
#include "dom/gaps.h"
#include "dom/lines.h"
#include "dom/spacing.h"

namespace luxml::dom {
namespace {

Gap emptyGap(const Document& document) { return {document.source.data(), 0, 0}; }

// The comments and instructions in it, which were not read, stay.
void dropGap(Document& document, Gap& gap) {
  std::string kept;
  for (std::string_view rest = gap.text(); !rest.empty();) {
    const size_t size = std::max<size_t>(markupSize(rest), 1);
    if (!isSpace(rest[0])) kept += rest.substr(0, size);
    rest.remove_prefix(size);
  }
  if (kept.size() == gap.size) return;
  Gap nothing = emptyGap(document);
  document.joinGaps(nothing, 0, kept, gap.size, gap);
}

}  // namespace

void dropLead(Document& document, Node& node) {
  node.lead = Blank::None;
  if (document.style) dropGap(document, spanOf(node).lead);
}

void dropTail(Document& document, Node& element) {
  element.tail = Blank::None;
  if (document.style) dropGap(document, spanOf(element).tail);
}

void takeLead(Document& document, Node& node, Node& next) {
  node.lead = std::max(Blank{node.lead}, Blank{next.lead});
  next.lead = Blank::None;
  if (document.style && spanOf(next).lead.isSet())
    spanOf(node).lead = std::exchange(spanOf(next).lead, emptyGap(document));
}

void spaceInserted(Document& document, Node& first, Node* next, bool joinsNext, const Node* replaced) {
  const Node* previous = (replaced ? replaced : &first)->previous();
  bool isAmongText = (previous && isRealText(*previous)) || (next && isRealText(*next));
  for (Node* node = &first; node != next; node = node->next) {
    isAmongText |= isRealText(*node);
    node->flags = (node->flags & ~kJoinsNext) | (joinsNext ? kJoinsNext : 0);
  }
  const Blank blank = replaced ? replaced->lead : Slot{first.parent, next}.blank();
  if (blank == Blank::Break && !isAmongText) {
    for (Node* node = &first; node != next; node = node->next) {
      if (!node->isText() && (node == &first || node->lead == Blank::None)) node->lead = Blank::Break;
    }
  } else if (joinsNext && next && blank != Blank::None) {
    takeLead(document, first, *next);
  }
}

Blank blankBefore(const Node& node) {
  const Node* previous = node.previous();
  if (!previous || !previous->holdsText() || isRealText(*previous)) return node.lead;
  return hasLineBreak(previous->value) ? Blank::Break : std::max(Blank{node.lead}, Blank::Space);
}

Node* pastRemarks(const Document& document, Node& parent, Node* next) {
  if (!document.style) return next;
  Node* past = next;
  for (Node* node = next;; node = node->next) {
    const Gap& gap = gapAt(parent, node);
    const bool isSpace = node && node->has(kLayoutSpace);
    if ((node && !gap.isSet()) || hasLineBreak(gap.text()) || (isSpace && hasLineBreak(node->value))) return past;
    if (!node || (node->type != NodeType::Comment && !isSpace)) return next;
    if (node->type == NodeType::Comment) past = node->next;
  }
}

}  // namespace luxml::dom
