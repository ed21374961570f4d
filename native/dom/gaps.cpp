#include "dom/gaps.h"

#include "base/characters.h"
#include "dom/habits.h"
#include "dom/lines.h"

namespace luxml::dom {
namespace {

// The nodes that one reference made are written from the tree once any of them is touched.
void expandEntityAround(Node& node) {
  if (!node.has(kFromEntity) || (node.parent && node.parent->has(kFromEntity))) return;
  Node* first = &node;
  while (first->previous() && sharesEntity(*first->previous(), first)) first = first->previous();
  for (const Node* end = lastFromSameEntity(*first).next; first != end; first = first->next) {
    for (Node* made = first; made; made = nextInOrder(made, first)) made->flags &= ~(kHasSpan | kFromEntity);
  }
}

void noteChangeBelow(Node& parent) {
  for (Node* node = &parent; node && !node->has(kChangedBelow); node = node->parent) {
    node->flags |= kChangedBelow;
    expandEntityAround(*node);
  }
}

void findGapsIn(Node& parent, std::string_view source) {
  NodeSpan& span = spanOf(parent);
  Offset cursor = span.contentStart;
  const auto gapUpTo = [&](Offset end) {
    const size_t size = std::max(end, cursor) - cursor;
    return Gap{source.data() + cursor, size, 0};
  };
  for (Node* child = parent.firstChild; child; child = child->next) {
    NodeSpan& childSpan = spanOf(*child);
    childSpan.lead = gapUpTo(childSpan.start);
    cursor = std::max(cursor, childSpan.end);
    if (child->type == NodeType::Text && isBlank(source.substr(childSpan.start, childSpan.end - childSpan.start))) {
      child->flags |= kLayoutSpace;
    }
  }
  span.tail = gapUpTo(span.contentEnd);
}

}  // namespace

void findGaps(Document& document) {
  document.top().flags |= kHasSpan;
  // The scanner stops before NULs that pad the end.
  spanOf(document.top()).contentEnd = document.source.size();
  Habits habits(document.source.view());
  size_t depth = 0;
  walk(
      document.top(), [&](Node&) { depth++; },
      [&](Node& node) {
        depth--;
        if (node.value) return;
        findGapsIn(node, document.source.view());
        if (node.isElement()) habits.learn(node, depth - 1);
      });
  document.style = habits.style();
}

Column columnOf(const Document& document, const Node& element, const Attribute& attribute) {
  if (!attribute.has(kHasSpan) || document.source.size() == 0) return attribute.column;
  const std::string_view source = document.source.view();
  return columnOf(source, spanOf(element).start, source.substr(spanOf(attribute).start));
}

bool followsBlankLine(const Document& document, const Node& node) {
  if (!node.has(kHasSpan) || (node.flags & (kPlaced | kFromEntity)) || document.source.size() == 0)
    return node.has(kAfterBlankLine);
  const std::string_view before = document.source.view().substr(0, spanOf(node).start);
  return countLineBreaks(before.substr(before.find_last_not_of(" \t\r\n") + 1)) > 1;
}

const Node& lastFromSameEntity(const Node& first) {
  const Node* last = &first;
  while (sharesEntity(*last, last->next)) last = last->next;
  return *last;
}

void noteChange(Document& document, Node& node) {
  if (!document.style) return;
  node.flags |= kChanged;
  expandEntityAround(node);
  if (node.parent) noteChangeBelow(*node.parent);
}

void noteInsertion(Document& document, Node& parent, Node* before) {
  document.structureVersion++;
  if (!document.style) return;
  if (before && before->previous() && sharesEntity(*before->previous(), before)) expandEntityAround(*before);
  noteChangeBelow(parent);
}

void noteRemoval(Document& document, Node& node) {
  noteInsertion(document, *node.parent, nullptr);
  if (!document.style) return;
  expandEntityAround(node);
  Gap& lead = spanOf(node).lead;
  if (!lead.isSet()) return;
  Gap& following = gapAt(*node.parent, node.next);
  // A new node has no gap of its own yet, and takes the place of the one that goes, unless it has a line to itself.
  if (!following.isSet() && node.next && node.lead != Blank::Break && isBlank(lead.text())) {
    if (node.next->lead == Blank::Break || node.next->has(kLayoutSpace)) return document.clearGap(lead);
  }
  if (!following.isSet()) return std::swap(following, lead);
  const Seam seam =
      seamBetween(lead.text(), following.text(), {!node.previous(), !node.next, node.parent == &document.top()});
  document.joinGaps(lead, seam.cutLeft, seam.text, seam.cutRight, following);
}

}  // namespace luxml::dom
