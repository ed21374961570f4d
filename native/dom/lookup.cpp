#include "dom/lookup.h"

namespace luxml::dom {
namespace {

// Passing over this many is cheaper than remembering.
constexpr size_t kShortSearch = 32;

bool isNamed(const Node& node, NameId name) { return node.isElement() && node.name == name; }

Shortcuts& shortcutsOf(Document& document) {
  if (!document.shortcuts) document.shortcuts = std::make_unique<Shortcuts>();
  return *document.shortcuts;
}

Shortcuts::Start* findStart(const Document& document, const Node* parent, NameId name) {
  if (!document.shortcuts) return nullptr;
  for (Shortcuts::Start& start : document.shortcuts->starts) {
    if (start.parent == parent && start.name == name) return &start;
  }
  return nullptr;
}

Node* beside(const Node& node, bool isForwards) { return isForwards ? node.next : node.previous(); }

// Whether the latest search went past `from`, shortly after it began.
bool hasPassed(const Shortcuts::Sibling& latest, const Node& from) {
  const Node* node = &from;
  for (size_t steps = 0; node && node != latest.from; node = beside(*node, !latest.isForwards)) {
    if (isNamed(*node, latest.name) || ++steps == kShortSearch) return false;
  }
  return node != nullptr;
}

}  // namespace

Node* firstChildNamed(Document& document, const Node& parent, NameId name) {
  if (name == kNoName) return nullptr;
  Shortcuts::Start* start = findStart(document, &parent, name);
  Node* passed = start ? start->passed : nullptr;
  Node* child = passed ? passed->next : parent.firstChild;
  size_t steps = 0;
  for (; child && !isNamed(*child, name); steps++) passed = std::exchange(child, child->next);
  if (!start && steps >= kShortSearch) {
    Shortcuts& shortcuts = shortcutsOf(document);
    start = &shortcuts.starts[shortcuts.oldestStart++ % shortcuts.starts.size()];
  }
  if (start) *start = {&parent, name, passed};
  return child;
}

Node* siblingNamed(Document& document, const Node& from, NameId name, bool isForwards) {
  if (name == kNoName) return nullptr;
  Shortcuts::Sibling latest = document.shortcuts ? document.shortcuts->sibling : Shortcuts::Sibling{};
  if (latest.name != name || latest.isForwards != isForwards || latest.structureVersion != document.structureVersion) {
    latest = {};
  }
  Node* node = beside(from, isForwards);
  bool isKnown = latest.from && hasPassed(latest, from);
  size_t steps = 0;
  for (; !isKnown && node && !isNamed(*node, name); node = beside(*node, isForwards), steps++) {
    isKnown = node == latest.from;
  }
  if (isKnown) node = latest.found;
  if (isKnown || steps >= kShortSearch) {
    shortcutsOf(document).sibling = {&from, name, isForwards, node, document.structureVersion};
  }
  return node;
}

void noteArrival(Document& document, const Node* parent, NameId name) {
  if (Shortcuts::Start* start = findStart(document, parent, name)) *start = {};
}

void noteDeparture(Document& document, const Node& node) {
  if (!document.shortcuts) return;
  for (Shortcuts::Start& start : document.shortcuts->starts) {
    if (start.passed == &node) start.passed = node.previous();
  }
}

}  // namespace luxml::dom
