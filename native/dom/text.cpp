#include "dom/text.h"

#include <unordered_set>

#include "base/characters.h"

namespace luxml::dom {

std::string_view separatorInRun(const Node& text) {
  if (*text.value == '\0') return {};
  Blank blank = text.lead;
  const Node* before = text.previous();
  for (; before && !before->isElement() && !before->holdsText(); before = before->previous()) {
    blank = std::max(blank, Blank{before->lead});
  }
  if (blank == Blank::None || !before || before->isElement()) return {};
  TextJoiner joiner;
  joiner.separatorBefore(before->value);
  joiner.pass(blank);
  return joiner.separatorBefore(text.value);
}

Node* firstTextRun(const Node& element) {
  Node* first = element.firstChild;
  if (first && !first->next) return first->isText() ? first : nullptr;
  Node* firstRun = nullptr;
  Node* run = nullptr;
  for (Node* child = first; child; child = child->next) {
    if (child->isElement()) run = nullptr;
    if (!child->isText()) continue;
    if (!run) run = child;
    if (!firstRun) firstRun = child;
    if (!isBlank(child->value)) return run;
  }
  return firstRun;
}

Node* nextInRun(const Node& text) {
  Node* node = text.next;
  while (node && !node->isText() && !node->isElement()) node = node->next;
  return node && node->isText() ? node : nullptr;
}

std::string_view textOf(const Node& node, std::string& scratch) {
  if (node.value) return node.value;
  const Node* first = firstTextRun(node);
  const Node* next = first ? nextInRun(*first) : nullptr;
  if (!next) return first ? first->value : "";
  scratch = first->value;
  for (; next; next = nextInRun(*next)) scratch.append(separatorInRun(*next)).append(next->value);
  return scratch;
}

std::string_view textContentOf(const Node& node, std::string& scratch) {
  if (node.value) return node.value;
  // One piece alone is not copied.
  std::string_view only;
  scratch.clear();
  const auto add = [&](std::string_view piece) {
    if (only.empty() && scratch.empty()) {
      only = piece;
    } else {
      scratch.append(std::exchange(only, {})).append(piece);
    }
    return false;
  };
  anyTextBelow(node, add, [] {});
  return only.empty() ? scratch : only;
}

std::string joinMarked(const Node& first, const Node& last, bool separates) {
  std::string joined;
  for (const Node* node = &first; node != last.next; node = node->next) {
    if (separates && node != &first) joined.append(separatorInRun(*node));
    joined.append(markedValue(*node));
  }
  return joined;
}

std::vector<std::string_view> unexpandedEntities(const Node& top) {
  std::vector<std::string_view> names;
  std::unordered_set<std::string_view> seen;
  const auto collect = [&](const auto& holder) {
    if (!holder.has(kHasReferences)) return;
    splitAtReferences(markedValue(holder), [&](std::string_view name, bool isReference) {
      if (isReference && name[0] != '#' && seen.insert(name).second) names.push_back(name);
    });
  };
  for (const Node* node = &top; node; node = nextInOrder(node, &top)) {
    collect(*node);
    for (const Attribute* attribute = node->firstAttribute; attribute; attribute = attribute->next) collect(*attribute);
  }
  return names;
}

std::string pathOf(const Document& document, const Node& node, std::string_view delimiter) {
  std::vector<std::string_view> names;
  for (const Node* step = &node; step && step->type != NodeType::Document; step = step->parent) {
    names.push_back(document.nameOf(*step));
  }
  std::string path;
  for (auto name = names.rbegin(); name != names.rend(); ++name) path.append(delimiter).append(*name);
  return path;
}

}  // namespace luxml::dom
