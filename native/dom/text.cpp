#include "dom/text.h"

#include <unordered_set>

#include "base/characters.h"

namespace luxml::dom {
namespace {

// Joins the values of `first` and of the nodes that `next` leads to. One value alone is not copied.
template <typename Next>
std::string_view join(const Node* first, std::string& scratch, Next next) {
  if (!first) return {};
  const Node* node = next(*first);
  if (!node) return first->value;
  scratch = first->value;
  for (; node; node = next(*node)) scratch.append(node->value);
  return scratch;
}

}  // namespace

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
  return node.value ? node.value : join(firstTextRun(node), scratch, nextInRun);
}

std::string_view textContentOf(const Node& node, std::string& scratch) {
  if (node.value) return node.value;
  const auto nextText = [&node](const Node& from) {
    const Node* next = nextInOrder(&from, &node);
    while (next && !next->isText()) next = nextInOrder(next, &node);
    return next;
  };
  return join(nextText(node), scratch, nextText);
}

std::string joinMarked(const Node& first, const Node& last) {
  std::string joined;
  for (const Node* node = &first; node != last.next; node = node->next) joined.append(markedValue(*node));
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
