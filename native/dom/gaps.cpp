#include "dom/gaps.h"

#include "base/characters.h"

namespace luxml::dom {
namespace {

constexpr size_t npos = std::string_view::npos;

size_t lineBreakSize(std::string_view text) { return startsWith(text, "\r\n") ? 2 : 1; }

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
    span.hasGaps |= size > 0;
    return Gap{source.data() + cursor, size, 0};
  };
  for (Node* child = parent.firstChild; child; child = child->next) {
    NodeSpan& childSpan = spanOf(*child);
    childSpan.lead = gapUpTo(childSpan.start);
    span.hasGaps |= childSpan.hasGaps;
    cursor = std::max(cursor, childSpan.end);
    if (child->type == NodeType::Text && isBlank(source.substr(childSpan.start, childSpan.end - childSpan.start))) {
      child->flags |= kLayoutSpace;
    }
  }
  span.tail = gapUpTo(span.contentEnd);
}

SourceStyle styleOf(const Document& document) {
  SourceStyle style;
  const std::string_view source = document.source.view();
  if (const size_t at = source.find_first_of("\r\n"); at != npos) {
    style.newline = source.substr(at, lineBreakSize(source.substr(at)));
  }
  const Node* root = firstElement(document.top());
  for (const Node* child = root ? root->firstChild : nullptr; child && !style.indent; child = child->next) {
    const std::string_view line = lineStartOf(spanOf(*child).lead.text());
    if (!line.empty()) style.indent = line.substr(lineBreakSize(line));
  }
  return style;
}

// What is left of the gaps before and after a node that goes.
std::string closeGaps(std::string_view lead, std::string_view following, bool startsFile) {
  const std::string_view line = lineStartOf(lead);
  const size_t lineEnd = following.find_first_not_of(" \t");
  const bool endsLine = lineEnd != npos && isLineBreak(following[lineEnd]);
  if (!endsLine) return std::string(lead).append(isBlank(following) ? "" : following);
  following.remove_prefix(lineEnd);
  if (!line.empty()) return std::string(lead.substr(0, lead.size() - line.size())).append(following);
  if (!isBlank(lead)) return std::string(lead).append(following);
  return std::string(following.substr(startsFile ? lineBreakSize(following) : 0));
}

}  // namespace

void findGaps(Document& document) {
  document.top().flags |= kHasSpan;
  // The scanner stops before NULs that pad the end.
  spanOf(document.top()).contentEnd = document.source.size();
  walk(
      document.top(), [](Node&) {},
      [&](Node& node) {
        if (!node.value) findGapsIn(node, document.source.view());
      });
  document.style = styleOf(document);
}

std::string_view lineStartOf(std::string_view gap) {
  const size_t at = gap.find_last_not_of(" \t");
  if (at == npos || !isLineBreak(gap[at])) return {};
  return gap.substr(at > 0 && gap.substr(at - 1, 2) == "\r\n" ? at - 1 : at);
}

const Node& lastFromSameEntity(const Node& first) {
  const Node* last = &first;
  while (sharesEntity(*last, last->next)) last = last->next;
  return *last;
}

void noteChange(Document& document, Node& node) {
  document.contentVersion++;
  if (!document.style) return;
  node.flags |= kChanged;
  expandEntityAround(node);
  if (node.parent) noteChangeBelow(*node.parent);
}

void noteInsertion(Document& document, Node& parent, Node* before) {
  document.contentVersion++;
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
  Gap& following = node.next ? spanOf(*node.next).lead : spanOf(*node.parent).tail;
  const bool startsFile = node.parent == &document.top() && !node.previous();
  // A new node has no gap of its own yet, and takes the place of the one that goes.
  const std::string closed = closeGaps(lead.text(), following.text(), startsFile);
  if (!following.isSet() || closed != following.text()) document.setGap(following, closed);
  document.clearGap(lead);
}

}  // namespace luxml::dom
