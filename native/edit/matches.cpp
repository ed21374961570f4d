// The editor's changes to all that a query matched. They are made last first, so that none frees one that is to come.
#include "dom/spacing.h"
#include "dom/text.h"
#include "edit/editor.h"

namespace luxml::dom {
namespace {

bool hasValue(const Match& match, std::string_view value) {
  if (match.attribute) return match.attribute->value == value;
  std::string scratch;
  if (!match.node->isText()) return textOf(*match.node, scratch) == value;
  for (const Node* part = match.node; part && part->isText(); part = part->next) {
    scratch.append(part == match.node ? "" : separatorInRun(*part)).append(part->value);
  }
  return scratch == value;
}

void checkSettable(const Document& document, const Match& match, std::string_view value) {
  const Node& node = *match.node;
  if (match.attribute) return checkAttribute(document, document.nameOf(node), document.nameOf(*match.attribute), value);
  if (node.type == NodeType::Document) refuseEdit("the query matches the document, which cannot be set");
  checkContent(document, node.isElement() ? NodeType::Text : node.type, value);
  const Node* text = firstTextRun(node);
  while (text && !isRealText(*text)) text = nextInRun(*text);
  // Text beside its children would make all their white space text too.
  if (!text && firstElement(node)) {
    refuseEdit("the query matches <" + shortened(document.nameOf(node)) +
               ">, which holds elements and no text; match the one to set");
  }
}

}  // namespace

bool Editor::setMatches(const std::vector<Match>& matches, std::string_view value) {
  std::vector<Match> changing;
  for (const Match& match : matches) {
    if (match.node->type != NodeType::Document && hasValue(match, value)) continue;
    checkSettable(document_, changing.emplace_back(match), value);
  }
  for (auto match = changing.rbegin(); match != changing.rend(); ++match) {
    if (match->attribute) {
      putAttribute(*match->node, document_.nameOf(*match->attribute), value);
      continue;
    }
    if (match->node->isText()) discardRestOfRun(*match->node);
    setText(*match->node, value);
  }
  return !changing.empty();
}

bool Editor::renameMatches(const std::vector<Match>& matches, std::string_view name) {
  bool hasChanged = false;
  for (const auto [node, attribute] : matches) {
    if (!name.empty() && (attribute ? document_.nameOf(*attribute) : document_.nameOf(*node)) == name) continue;
    attribute ? renameAttribute(*node, attribute->name, name) : setName(*node, name);
    hasChanged = true;
  }
  return hasChanged;
}

void Editor::removeMatches(const std::vector<Match>& matches) {
  for (const auto [node, attribute] : matches) {
    if (attribute) checkRemoval(*node, document_.nameOf(*attribute));
    if (node->type == NodeType::Document) refuseEdit("the query matches the document, which cannot be removed");
  }
  for (auto match = matches.rbegin(); match != matches.rend(); ++match) {
    if (match->attribute) {
      removeAttribute(*match->node, document_.nameOf(*match->attribute));
      continue;
    }
    if (match->node->isText()) discardRestOfRun(*match->node);
    remove(*match->node);
  }
}

}  // namespace luxml::dom
