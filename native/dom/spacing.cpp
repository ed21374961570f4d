#include "dom/spacing.h"

#include "base/characters.h"

namespace luxml::dom {
namespace {

bool isAllSpace(const char* value) {
  while (isSpace(*value)) value++;
  return *value == '\0';
}

}  // namespace

Spacing spacingIn(const Node& element, Spacing outer, NameId xmlSpace) {
  Spacing spacing = outer;
  if (const Attribute* attribute = xmlSpace ? findAttribute(element, xmlSpace) : nullptr) {
    spacing.preserved = preservesSpace(attribute->value, outer.preserved);
    spacing.hasText |= spacing.preserved;
  }
  for (const Node* child = element.firstChild; child && !spacing.hasWords; child = child->next) {
    prefetchSiblings(*child);
    if (!child->isText() || (child->type == NodeType::Text && *child->value == '\0')) continue;
    spacing.hasText = true;
    if (child->type == NodeType::CData) continue;
    spacing.hasWords = !isAllSpace(child->value);
    spacing.hasReferences |= wouldBeDropped(*child, spacing);
  }
  return spacing;
}

bool wouldBeDropped(const Node& text, Spacing spacing) {
  if (spacing.keepsTyped() || text.has(kLayoutSpace) || *text.value == '\0' || !isAllSpace(text.value)) return false;
  return hasLineBreak(text.value) || !keepsInlineSpace(text.previous(), text.next);
}

}  // namespace luxml::dom
