// The editor's changes to names, attributes and text.
#include <unordered_map>
#include <unordered_set>

#include "base/characters.h"
#include "dom/doctype.h"
#include "dom/gaps.h"
#include "dom/inline_names.h"
#include "dom/lookup.h"
#include "dom/namespaces.h"
#include "dom/text.h"
#include "edit/checks.h"
#include "edit/clashes.h"
#include "edit/editor.h"
#include "edit/spacing.h"

namespace luxml::dom {
namespace {

const Attribute* visibleAttribute(const Document& document, const Node& element, std::string_view name) {
  const Attribute* attribute = findAttribute(element, document.names.find(name));
  return attribute && attribute->isVisible() ? attribute : nullptr;
}

bool hasColon(std::string_view name) { return name.find(':') != std::string_view::npos; }

bool hasAttributeWithPrefix(const Document& document, const Node& element, std::string_view prefix) {
  for (const Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next) {
    if (!prefix.empty() && document.names[attribute->name].prefix() == prefix) return true;
  }
  return false;
}

}  // namespace

void Editor::checkIsElement(const Node& node, std::string_view action) const {
  if (!node.isElement()) refuseEdit("cannot " + std::string(action) + " " + describe(node) + "; expected an element");
}

void Editor::putValue(Node& node, std::string_view value, bool marked) {
  if (markedValue(node) == value) return;
  noteChange(document_, node);
  document_.setValue(node, value, marked);
  if (!document_.traits.isHtml) node.flags &= ~kLayoutSpace;
  noteInContent(document_, node);
}

void Editor::setText(Node& node, std::string_view value) {
  if (node.type == NodeType::Document || node.type == NodeType::Declaration || node.type == NodeType::Doctype) {
    checkIsElement(node, "set the text of");
  }
  checkContent(document_, node.isElement() ? NodeType::Text : node.type, value);
  if (!node.isElement()) return putValue(node, value, false);

  Node* first = firstTextRun(node);
  if (value.empty() && !node.firstChild) node.flags |= kPairedTags;
  if (!first) {
    if (value.empty()) return;
    // The white space after the last element would read back as part of the text.
    dropTail(document_, node);
    for (Node* last = node.lastChild(); last && !last->isElement(); last = last->previous()) dropLead(document_, *last);
    return place(node, document_.newLeaf(NodeType::Text, kNoName, value), nullptr);
  }
  if (!value.empty() || first->type == NodeType::CData) putValue(*first, value, false);
  for (Node* rest = nextInRun(*first); rest;) {
    dropLead(document_, *rest);
    discard(*std::exchange(rest, nextInRun(*rest)));
  }
  if (!value.empty() || first->type == NodeType::CData) return;
  node.flags |= kPairedTags;
  discard(*first);
}

void Editor::rename(Node& node, std::string_view name) {
  const NameId id = document_.names.intern(name);
  if (id == node.name) return;
  noteChange(document_, node);
  document_.structureVersion++;
  // The rules of the old name no longer supply or collapse anything.
  for (Attribute* attribute = node.firstAttribute; attribute; attribute = attribute->next) {
    const auto* rule =
        document_.dtd ? document_.dtd->rule(document_.nameOf(node), document_.nameOf(*attribute)) : nullptr;
    if (rule && rule->tokenized) attribute->flags |= kChanged;
    attribute->flags &= ~kDefaulted;
  }
  node.name = id;
  noteArrival(document_, node.parent, id);
  noteInContent(document_, node);
  addDefaults(document_, node);
}

void Editor::setName(Node& node, std::string_view name) {
  if (node.type == NodeType::Pi) {
    checkPiTarget(document_, name);
  } else {
    checkIsElement(node, "set the name of");
    checkElementName(document_, name);
    for (const Attribute* attribute = node.firstAttribute; attribute; attribute = attribute->next) {
      checkAgainstDtd(document_.dtd.get(), name, document_.nameOf(*attribute), attribute->value);
    }
  }
  rename(node, name);
}

void Editor::checkRemoval(const Node& element, std::string_view name) const {
  const scan::AttributeRule* rule = document_.dtd ? document_.dtd->rule(document_.nameOf(element), name) : nullptr;
  if (rule && rule->defaultValue)
    refuseEdit("cannot remove the attribute " + quoted(name) + ": the DTD would put it back");
}

void Editor::noteAttributeChange(Node& element, NameId id) {
  noteChange(document_, element);
  const std::string_view name = document_.names[id].text();
  const scan::AttributeRule* rule = document_.dtd ? document_.dtd->rule(document_.nameOf(element), name) : nullptr;
  if (name == "xml:id" || (rule && rule->isId)) document_.idVersion++;
}

void Editor::putAttribute(Node& element, std::string_view name, std::string_view value) {
  const NameId id = document_.names.intern(name);
  putAttribute(element, findAttribute(element, id), id, value);
}

void Editor::putAttribute(Node& element, Attribute* existing, NameId name, std::string_view value) {
  if (existing && !existing->has(kInherited) && !existing->has(kDefaulted) && markedValue(*existing) == value) return;
  noteAttributeChange(element, name);
  if (!existing) return link(element, document_.newAttribute(name, value));
  document_.setValue(*existing, value);
  existing->flags = (existing->flags & ~(kDefaulted | kInherited)) | kChanged;
}

template <typename IsDropped>
void Editor::dropAttributes(Node& element, IsDropped isDropped) {
  for (Attribute* next = element.firstAttribute; next;) {
    Attribute& attribute = *std::exchange(next, next->next);
    if (!isDropped(attribute.name)) continue;
    noteAttributeChange(element, attribute.name);
    unlink(element, attribute);
    document_.destroy(attribute);
  }
}

void Editor::setAttribute(Node& element, std::string_view name, std::string_view value) {
  checkIsElement(element, "set an attribute of");
  checkAttribute(document_, document_.nameOf(element), name, value);
  if (hasColon(name)) checkClashesAfter(document_, element, {{std::string(name), std::string(value)}});
  putAttribute(element, name, value);
}

void Editor::removeAttribute(Node& element, std::string_view name) {
  checkIsElement(element, "remove an attribute of");
  const Attribute* attribute = visibleAttribute(document_, element, name);
  if (!attribute) refuseEdit("<" + shortened(document_.nameOf(element)) + "> has no attribute " + quoted(name));
  checkRemoval(element, name);
  if (hasColon(name)) checkClashesAfter(document_, element, {{std::string(name), std::nullopt}});
  dropAttributes(element, [id = attribute->name](NameId other) { return other == id; });
}

void Editor::renameAttribute(Node& element, NameId from, std::string_view to) {
  Attribute& attribute = *findAttribute(element, from);
  const std::string old(document_.nameOf(attribute));
  checkRemoval(element, old);
  checkAttribute(document_, document_.nameOf(element), to, attribute.value);
  if (findAttribute(element, document_.names.find(to))) {
    refuseEdit("<" + shortened(document_.nameOf(element)) + "> already has an attribute " + quoted(to));
  }
  checkClashesAfter(document_, element, {{old, std::nullopt}, {std::string(to), std::string(attribute.value)}});
  const NameId name = document_.names.intern(to);
  noteAttributeChange(element, from);
  noteAttributeChange(element, name);
  attribute.name = name;
  // The DTD's rule for the old name no longer collapses the value.
  if (document_.dtd && document_.dtd->rule(document_.nameOf(element), old)) attribute.flags |= kChanged;
  dropAttributes(element, [from](NameId other) { return other == from; });
}

void Editor::setAttributes(Node& element, const std::vector<Field>& fields) {
  checkIsElement(element, "set the attributes of");
  for (const Field& field : fields) {
    if (field.value) {
      checkAttribute(document_, document_.nameOf(element), field.name, *field.value);
    } else {
      checkRemoval(element, field.name);
    }
  }
  checkClashesAfter(document_, element, fields);

  // Searching the attributes for each of many fields would be quadratic.
  constexpr size_t kFewFields = 8;
  std::unordered_map<NameId, Attribute*> byName;
  for (Attribute* own = element.firstAttribute; own && fields.size() > kFewFields; own = own->next)
    byName.emplace(own->name, own);
  std::unordered_set<NameId> dropped;
  for (const Field& field : fields) {
    const NameId name = field.value ? document_.names.intern(field.name) : document_.names.find(field.name);
    Attribute* existing = fields.size() > kFewFields ? byName[name] : findAttribute(element, name);
    if (field.value) {
      putAttribute(element, existing, name, *field.value);
    } else if (existing && existing->isVisible()) {
      dropped.insert(name);
    }
  }
  if (!dropped.empty()) dropAttributes(element, [&](NameId name) { return dropped.count(name) > 0; });
}

void Editor::setNamespace(Node& element, std::string_view uri, std::string_view prefix) {
  checkIsElement(element, "set the namespace of");
  const std::string local(document_.names[element.name].local());
  const std::string name = prefix.empty() ? local : std::string(prefix) + ":" + local;
  const std::string declaration = declarationName(prefix);
  checkAttribute(document_, name, declaration, uri);
  const std::string old(lookUpPrefix(document_, &element, prefix));
  if (old != uri && !old.empty() && hasAttributeWithPrefix(document_, element, prefix)) {
    refuseEdit("an attribute here needs the prefix " + quoted(prefix) + " for " + quoted(old) + "; choose another");
  }
  if (old.empty()) checkClashesAfter(document_, element, {{declaration, std::string(uri)}});
  setName(element, name);
  if (old == uri) return;
  putAttribute(element, declaration, uri);
  if (old.empty() && !prefix.empty()) return;
  // Only this element changes its namespace.
  for (Node* child = firstElement(element); child; child = elementFrom(child->next)) {
    if (freePrefixes(document_, *child).count(prefix) > 0) putAttribute(*child, declaration, old);
  }
}

// The white space within a run goes with it.
void Editor::discardRestOfRun(Node& text) {
  while (text.next && text.next->isText()) {
    dropLead(document_, *text.next);
    discard(*text.next);
  }
}

// A node never changes its type, so a run that starts with CDATA gets a new node.
Node& Editor::joinText(Node& first, const Node& last) {
  const std::string joined = joinMarked(first, last, true);
  Node& text = first.type == NodeType::Text ? first : document_.newLeaf(NodeType::Text, kNoName, "");
  if (&text != &first) {
    place(*first.parent, text, &first);
    takeLead(document_, text, first);
  }
  putValue(text, joined, scan::isMarked(joined));
  discardRestOfRun(text);
  return text;
}

void Editor::normalize(Node& top) {
  for (Node* parent = &top; parent; parent = nextInOrder(parent, &top)) {
    for (Node* next = parent->firstChild; next;) {
      Node& first = *next;
      Node* last = next;
      while (last->isText() && last->next && last->next->isText()) last = last->next;
      next = last->next;
      Node& text = last == &first ? first : joinText(first, *last);
      if (text.type == NodeType::Text && *text.value == '\0') discard(text);
    }
  }
}

}  // namespace luxml::dom
