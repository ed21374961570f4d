// The editor's changes to which node stands where.
#include <unordered_set>

#include "base/characters.h"
#include "dom/copy.h"
#include "dom/doctype.h"
#include "dom/gaps.h"
#include "dom/inline_names.h"
#include "dom/lookup.h"
#include "dom/namespaces.h"
#include "dom/spacing.h"
#include "dom/text.h"
#include "edit/checks.h"
#include "edit/clashes.h"
#include "edit/editor.h"
#include "edit/mend.h"
#include "edit/spacing.h"

namespace luxml::dom {
namespace {

bool isProlog(const Node& node) { return node.type == NodeType::Declaration || node.type == NodeType::Doctype; }

bool holds(const Node& ancestor, const Node* node) {
  if (!ancestor.firstChild) return node == &ancestor;
  while (node && node != &ancestor) node = node->parent;
  return node != nullptr;
}

bool hasHandle(const Node& top) {
  const Node* node = &top;
  while (node && !node->handle) node = nextInOrder(node, &top);
  return node != nullptr;
}

// Prepending to the document means after what has to come first.
Node* firstFreePlace(Node& parent, const std::vector<Item>& items) {
  if (parent.type != NodeType::Document) return parent.firstChild;
  const auto any = [&](NodeType type) {
    return std::any_of(items.begin(), items.end(), [type](const Item& item) { return item.node().type == type; });
  };
  if (any(NodeType::Declaration)) return parent.firstChild;
  Node* last = any(NodeType::Element) ? firstChildOfType(parent, NodeType::Doctype) : nullptr;
  if (!last && parent.firstChild && parent.firstChild->type == NodeType::Declaration) last = parent.firstChild;
  return last ? last->next : parent.firstChild;
}

// Spares a look at all of the top level for each comment or PI that is put there, and each element that is swapped.
bool fitAnywhere(const std::vector<Item>& items, const Node* before, const Node* replaced) {
  if ((before && before->type == NodeType::Declaration) || (replaced && isProlog(*replaced))) return false;
  bool hasRoom = replaced && replaced->isElement();
  return std::all_of(items.begin(), items.end(), [&](const Item& item) {
    const NodeType type = item.node().type;
    return item.standIn || type == NodeType::Comment || type == NodeType::Pi ||
           (type == NodeType::Element && std::exchange(hasRoom, false));
  });
}

// How far the top level of a document is from well-formed.
struct TopLevelFaults {
  void add(const Node& node) {
    misplacedDeclarations += node.type == NodeType::Declaration && !isEmpty;
    misplacedDoctypes += node.type == NodeType::Doctype && (doctype || roots > 0);
    if (node.type == NodeType::Doctype && !doctype) doctype = &node;
    roots += node.isElement();
    isEmpty = false;
  }

  size_t misplacedDeclarations = 0;
  size_t misplacedDoctypes = 0;
  size_t roots = 0;
  const Node* doctype = nullptr;
  bool isEmpty = true;
};

// Lenient reading keeps what XML forbids, and that must not spread to another document.
void admitCopy(Document& document, Node& top) {
  for (Node* node = &top; node; node = nextInOrder(node, &top)) {
    if (node->type == NodeType::Pi) checkPiTarget(document, document.nameOf(*node));
    if (node->value) checkContent(document, node->type, node->value);
    if (!node->isElement()) continue;
    checkElementName(document, document.nameOf(*node));
    for (Attribute* next = node->firstAttribute; next;) {
      Attribute& attribute = *std::exchange(next, next->next);
      if (attribute.isVisible()) {
        checkAttribute(document, document.nameOf(*node), document.nameOf(attribute), attribute.value);
      } else if (attribute.has(kRepeated)) {
        unlink(*node, attribute);
        document.destroy(attribute);
      }
    }
  }
}

// Siblings that move together keep a space between them if they had one, and stay joined if they share a word.
struct Parting {
  const Node* previous;
  Node* node;
  Blank blank;
};

std::vector<Parting> partingsAmong(const std::vector<Item>& items) {
  const auto isSpace = [](const Node& node) { return node.isText() && !isRealText(node); };
  std::vector<Parting> partings;
  for (size_t i = 1; i < items.size(); i++) {
    const Item& previous = items[i - 1];
    if (items[i].touched && items[i].touched == previous.origin) {
      partings.push_back({&previous.node(), &items[i].node(), Blank::None});
    }
    if (items[i].oldLead == Blank::None || items[i].oldParent != previous.oldParent) continue;
    if (!isSpace(previous.node()) && !isSpace(items[i].node())) {
      partings.push_back({&previous.node(), &items[i].node(), items[i].oldLead});
    }
  }
  return partings;
}

void checkReferences(const Document& document, const Node& top) {
  if (!document.dtd) return;
  for (const std::string_view name : unexpandedEntities(top)) checkEntityName(document, name);
}

}  // namespace

Item Editor::itemFor(const Document& owner, Node& node) {
  if (node.type == NodeType::Document) refuseEdit("cannot insert the document node; insert its root");
  const Node* touched = continuesWord(owner, node, &owner != &document_) ? node.previous() : nullptr;
  if (&owner == &document_) return {&node, {nullptr, {}}, nullptr, node.parent, blankBefore(node), &node, touched};
  Subtree copy = copyNode(document_, owner, node);
  if (owner.traits.needsMending && !document_.traits.isHtml) mendForXml(document_, *copy);
  if (!document_.traits.isHtml) admitCopy(document_, *copy);
  checkReferences(document_, *copy);
  return {nullptr, std::move(copy), nullptr, node.parent, blankBefore(node), &node, touched};
}

Node& Editor::addElement(Node& parent, std::string_view name, Placement placement) {
  checkElementName(document_, name);
  std::vector<Item> items(1);
  items[0].made = Subtree(&document_.newNode(NodeType::Element, document_.names.intern(name)), {&document_});
  Node& element = *items[0].made;
  // Eryx lets a script add several top-level elements this way.
  insertItems(parent, placement, std::move(items), Siblings::KeepEvenRoots);
  return element;
}

void Editor::insert(Node& target, Placement placement, std::vector<Item> items) {
  insertItems(target, placement, std::move(items), Siblings::Keep);
}

void Editor::replaceChildren(Node& parent, std::vector<Item> items) {
  insertItems(parent, Placement::Append, std::move(items), Siblings::Replace);
}

// Returns the DTD that will apply.
std::shared_ptr<const scan::Dtd> Editor::checkTopLevel(const Node* before, const Node* replaced,
                                                       std::vector<Item>& items, Siblings siblings) {
  const auto isSpace = [](const Item& item) {
    return !item.standIn && item.made && item.made->type == NodeType::Text && isBlank(item.made->value);
  };
  items.erase(std::remove_if(items.begin(), items.end(), isSpace), items.end());
  std::unordered_set<const Node*> leaving{replaced};
  for (const Item& item : items) {
    if (!item.standIn && item.node().isText()) refuseEdit("cannot put text outside the root element");
    leaving.insert(item.moved);
  }

  TopLevelFaults old;
  TopLevelFaults next;
  for (const Node* node = document_.top().firstChild;; node = node->next) {
    for (size_t i = 0; node == before && i < items.size(); i++) {
      if (!items[i].standIn) next.add(items[i].node());
    }
    if (!node) break;
    old.add(*node);
    if (siblings != Siblings::Replace && leaving.count(node) == 0) next.add(*node);
  }
  if (next.misplacedDeclarations > old.misplacedDeclarations) refuseEdit("nothing can stand before the declaration");
  if (next.misplacedDoctypes > old.misplacedDoctypes) refuseEdit("a document has one doctype, before its root");
  if (next.roots > std::max<size_t>(old.roots, 1) && siblings != Siblings::KeepEvenRoots) {
    refuseEdit("a document has one root element; put this one inside it, or replace it");
  }
  if (next.doctype == old.doctype) return document_.dtd;
  std::shared_ptr<const scan::Dtd> dtd = next.doctype ? readDoctype(next.doctype->value, false) : nullptr;
  checkAgainstDtd(document_, document_.top(), dtd.get());
  return dtd;
}

void Editor::insertItems(Node& target, Placement placement, std::vector<Item> items, Siblings siblings) {
  const bool goesInside = placement == Placement::Append || placement == Placement::Prepend;
  Node* parent = goesInside ? &target : target.parent;
  if (!parent) refuseEdit("cannot put a node beside " + describe(target) + " that has no parent");
  if (parent->value) refuseEdit("cannot put a node inside " + describe(target) + "; expected an element");

  std::vector<Node*> standIns;
  for (const Item& item : items) {
    if (item.standIn) standIns.push_back(item.standIn);
  }
  // A node that is given twice ends up where it is given last.
  std::unordered_set<const Node*> moving;
  const auto isRepeat = [&](const Item& item) { return item.moved && !moving.insert(item.moved).second; };
  items.erase(items.begin(), std::remove_if(items.rbegin(), items.rend(), isRepeat).base());
  std::vector<Node*> returning;
  for (const Item& item : items) {
    if (item.moved && holds(*item.moved, parent)) refuseEdit("cannot put a node inside itself");
    if (isProlog(item.node()) && (item.standIn || parent->isElement())) {
      refuseEdit("cannot put " + describe(item.node()) + " in an element");
    }
    if (item.made || !item.moved->parent) checkClashesIn(document_, item.node(), *parent);
    if (item.moved && (document_.dtd || document_.traits.hadOtherDtd) && topOf(item.moved) != &document_.top()) {
      checkAgainstDtd(document_, *item.moved, document_.dtd.get());
      returning.push_back(item.moved);
    }
  }

  const bool hasText = std::any_of(items.begin(), items.end(),
                                   [](const Item& item) { return !item.standIn && isRealText(item.node()); });
  Node* before = placement == Placement::Append    ? nullptr
                 : placement == Placement::Prepend ? firstFreePlace(*parent, items)
                 : placement == Placement::Before  ? &target
                                                   : target.next;
  const bool followsTag =
      placement == Placement::After ? !target.isText() : placement == Placement::Prepend && parent->isElement();
  if (followsTag && !hasText) before = pastRemarks(document_, *parent, before);
  while (before && moving.count(before) > 0) before = before->next;
  const auto isTarget = [&](const Item& item) { return item.moved == &target && !item.standIn; };
  Node* replaced =
      placement == Placement::Replace && std::none_of(items.begin(), items.end(), isTarget) ? &target : nullptr;
  const bool isSureToFit = (siblings == Siblings::KeepEvenRoots && !before) ||
                           (siblings != Siblings::Replace && fitAnywhere(items, before, replaced));
  const bool checksTopLevel = parent == &document_.top() && !isSureToFit;
  const auto dtd = checksTopLevel ? checkTopLevel(before, replaced, items, siblings) : document_.dtd;

  if (document_.traits.hadOtherDtd) {
    for (Node* node : returning) detachFromDtd(document_, *node);
  }
  // A node that is wrapped stays until its wrapper has taken over its line.
  const auto isWrapped = [&](const Item& item) { return item.standIn && item.moved == replaced; };
  const bool wrapsTarget = replaced && std::any_of(items.begin(), items.end(), isWrapped);
  for (Item& item : items) {
    if (item.moved && item.moved->parent && item.moved != replaced) detach(*item.moved);
  }
  if (siblings == Siblings::Replace && parent->isElement()) discardChildren(*parent, items);
  const std::vector<Parting> partings = partingsAmong(items);
  Node* first = nullptr;
  for (Item& item : items) {
    if (item.standIn) continue;
    Node& node = item.take();
    place(*parent, node, before);
    if (!first) first = &node;
  }
  const bool joinsNext = placement == Placement::Before || placement == Placement::Prepend;
  if (first) spaceInserted(document_, *first, before, joinsNext, replaced);
  // The old top level goes last, since an emptied file would lose its final line end.
  while (siblings == Siblings::Replace && parent->firstChild != first) discard(*parent->firstChild);
  if (replaced) wrapsTarget ? detach(*replaced) : discard(*replaced);
  for (Item& item : items) {
    if (item.standIn) place(*item.standIn->parent, item.take(), item.standIn);
  }
  for (Node* standIn : standIns) discard(*standIn);
  for (const auto [previous, node, blank] : partings) {
    if (node->previous() != previous) continue;
    node->lead = blank;
    if (blank == Blank::None) markInline(document_, *node);
  }
  if (dtd != document_.dtd) replaceDtd(document_, dtd);
}

void Editor::discardChildren(Node& parent, const std::vector<Item>& successors) {
  while (parent.firstChild) discard(*parent.firstChild);
  parent.flags &= ~kMixed;
  // The end tag keeps a line of its own only after other markup. Anywhere else that line would be read as text.
  const auto isText = [](const Item& item) { return !item.standIn && item.node().isText(); };
  const bool keepsLine = !successors.empty() && std::none_of(successors.begin(), successors.end(), isText);
  if (keepsLine || parent.tail == Blank::None) return;
  noteInsertion(document_, parent, nullptr);
  dropTail(document_, parent);
}

void Editor::place(Node& parent, Node& node, Node* before) {
  noteInsertion(document_, parent, before);
  if (before) noteArrival(document_, &parent, node.name);
  link(parent, node, before);
  node.flags |= kPlaced;
  noteInContent(document_, node);
  if (!node.isElement()) return;
  settleNamespaces(document_, node);
  if (!document_.dtd || document_.dtd->elements.all().empty()) return;
  for (Node* inner = &node; inner; inner = nextInOrder(inner, &node)) addDefaults(document_, *inner);
}

void Editor::takeOut(Node& node) {
  noteRemoval(document_, node);
  noteDeparture(document_, node);
  unlinkKeepingBlank(node);
}

void Editor::detach(Node& node) {
  const std::vector<Binding> bindings =
      node.isElement() ? bindingsInScope(document_, node.parent) : std::vector<Binding>();
  takeOut(node);
  inherit(document_, node, bindings);
}

void Editor::discard(Node& node) {
  if (!hasHandle(node)) {
    takeOut(node);
    return document_.destroy(node);
  }
  document_.handleOf(node);
  removed.push_back(&node);
  detach(node);
}

void Editor::remove(Node& node) {
  if (node.type == NodeType::Document) refuseEdit("cannot remove the document node");
  if (node.type == NodeType::Doctype && node.parent) return insert(node, Placement::Replace, {});
  if (node.parent) discard(node);
}

void Editor::removeChild(Node& parent, std::string_view name) {
  Node* child = firstChildNamed(document_, parent, document_.names.find(name));
  if (!child) refuseEdit("cannot remove the child " + quoted(name) + ": there is none of that name");
  remove(*child);
}

// Puts `node`, which may be null, in the place of the first node of its type, or else in front of `before`.
void Editor::replaceTopLevel(NodeType type, Subtree node, Node* before) {
  Node* old = firstChildOfType(document_.top(), type);
  if (node) place(document_.top(), *node.release(), old ? old->next : before);
  if (old) discard(*old);
}

void Editor::setDeclaration(const std::optional<std::vector<Field>>& fields) {
  Subtree node(nullptr, {&document_});
  if (fields) {
    node.reset(&document_.newLeaf(NodeType::Declaration, document_.names.intern("xml"), ""));
    for (const Field& field : *fields) {
      if (field.value) link(*node, document_.newAttribute(document_.names.intern(field.name), *field.value));
    }
  }
  replaceTopLevel(NodeType::Declaration, std::move(node), document_.top().firstChild);
}

void Editor::setDoctype(std::optional<std::string_view> text) {
  Subtree node(nullptr, {&document_});
  std::shared_ptr<const scan::Dtd> dtd;
  if (text) {
    checkCharacters(document_, *text);
    dtd = readDoctype(*text, !document_.traits.isHtml);
    checkAgainstDtd(document_, document_.top(), dtd.get());
    node.reset(&document_.newLeaf(NodeType::Doctype, document_.names.intern(dtd->name), *text));
  }
  Node* before = firstElement(document_.top());
  replaceTopLevel(NodeType::Doctype, std::move(node), before);
  replaceDtd(document_, std::move(dtd));
}

}  // namespace luxml::dom
