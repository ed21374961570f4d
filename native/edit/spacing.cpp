#include "edit/spacing.h"

#include "dom/gaps.h"
#include "dom/spacing.h"

namespace luxml::dom {
namespace {

Gap emptyGap(const Document& document) { return {document.source.data(), 0, 0}; }

void dropGap(Document& document, Gap& gap) {
  if (gap.size == 0 || !isBlank(gap.text())) return;
  document.clearGap(gap);
  gap = emptyGap(document);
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
      if (!node->isText()) node->lead = Blank::Break;
    }
  } else if (joinsNext && next && blank != Blank::None) {
    takeLead(document, first, *next);
  }
}

Node* pastRemarks(const Document& document, Node& node) {
  if (!document.style || node.isText()) return node.next;
  Node* past = node.next;
  for (Node* next = node.next;; next = next->next) {
    const Gap& gap = gapAt(*node.parent, next);
    const bool isSpace = next && next->has(kLayoutSpace);
    if (!next || !gap.isSet() || hasLineBreak(gap.text()) || (isSpace && hasLineBreak(next->value))) return past;
    if (next->type == NodeType::Comment) past = next->next;
    if (next->type != NodeType::Comment && !isSpace) return node.next;
  }
}

}  // namespace luxml::dom
