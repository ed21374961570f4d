#include "dom/spacing.h"

namespace luxml::dom {

Spacing spacingIn(const Node& element, Spacing outer, NameId xmlSpace) {
  Spacing spacing = outer;
  spacing.hasPairs = false;
  spacing.isTight = element.tail == Blank::None;
  if (const Attribute* attribute = xmlSpace ? findAttribute(element, xmlSpace) : nullptr) {
    spacing.applyXmlSpace(attribute->value);
    spacing.hasText |= spacing.preserved;
  }
  for (const Node* child = element.firstChild; child && !spacing.hasWords; child = child->next) {
    prefetchSiblings(*child);
    spacing.isTight |= child->lead == Blank::None;
    if (!child->isText() || (child->type == NodeType::Text && *child->value == '\0')) continue;
    if (isPairSpace(child)) {
      spacing.hasPairs = true;
      continue;
    }
    spacing.hasText = true;
    if (child->type == NodeType::CData) continue;
    spacing.hasWords = !isBlankText(child->value);
    spacing.hasReferences |= wouldBeDropped(*child, spacing);
  }
  return spacing;
}

std::string droppedSpaceIn(const Document& document, const Node& element) {
  if (!element.has(kHasSpan) || element.has(kFromEntity) || document.source.size() == 0) return {};
  const NodeSpan& span = spanOf(element);
  const std::string_view typed = document.source.view().substr(span.contentStart, span.contentEnd - span.contentStart);
  if (!isBlank(typed)) return {};
  std::string space;
  for (size_t at = 0; at < typed.size(); at++) {
    if (typed.substr(at, 2) != "\r\n") space += typed[at] == '\r' ? '\n' : typed[at];
  }
  return space;
}

bool wouldBeDropped(const Node& text, Spacing spacing) {
  if (text.has(kLayoutSpace) || *text.value == '\0' || !isBlankText(text.value)) return false;
  return dropsSpace(spacing, hasLineBreak(text.value), typeOrNull(text.previous()), typeOrNull(text.next));
}

}  // namespace luxml::dom
