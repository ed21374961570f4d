// Editing nodes.
#include "binding/items.h"
#include "binding/query_call.h"
#include "binding/results.h"
#include "dom/copy.h"
#include "edit/editor.h"

namespace luxml::binding {
namespace {

using dom::Document;
using dom::Editor;
using dom::Node;
using Matches = std::vector<dom::Match>;

// How many handles there are at and below `top`, and then each, the top's first.
void addHandles(const Node& top, Results& results) {
  std::vector<uint32_t> handles;
  for (const Node* node = &top; node; node = dom::nextInOrder(node, &top)) {
    if (node->handle) handles.push_back(node->handle);
  }
  results.add(static_cast<uint32_t>(handles.size()));
  for (const uint32_t handle : handles) results.add(handle);
}

napi_value removedBy(Call& call, const Editor& editor) {
  call.state->documents.remeasure(call[0].toUint32(), static_cast<int64_t>(editor.removed.size()));
  Results results(call);
  for (const Node* top : editor.removed) addHandles(*top, results);
  return results.finish();
}

// Runs an edit on the call's node, and returns the handles of each subtree that it removed.
template <void (*edit)(Call&, Editor&, Node&)>
napi_value editing(Call& call) {
  Document& document = call.state->documents.getForEditing(call[0].toUint32());
  Editor editor(document);
  edit(call, editor, call.node(document));
  return removedBy(call, editor);
}

std::vector<dom::Field> readFields(Value entries) {
  std::vector<dom::Field> fields;
  for (uint32_t i = 0; i < entries.length(); i++) {
    const Value value = entries.at(i).at(1);
    fields.push_back(
        {entries.at(i).at(0).toString(), value.isDefined() ? std::optional(value.toString()) : std::nullopt});
  }
  return fields;
}

void setText(Call& call, Editor& editor, Node& node) { editor.setText(node, call.string(2)); }
void setAttribute(Call& call, Editor& editor, Node& node) { editor.setAttribute(node, call.string(2), call.string(3)); }
void setAttributes(Call& call, Editor& editor, Node& node) { editor.setAttributes(node, readFields(call[2])); }
void removeAttribute(Call& call, Editor& editor, Node& node) { editor.removeAttribute(node, call.string(2)); }
void setName(Call& call, Editor& editor, Node& node) { editor.setName(node, call.string(2)); }
void setNamespace(Call& call, Editor& editor, Node& node) { editor.setNamespace(node, call.string(2), call.string(3)); }
void normalize(Call&, Editor& editor, Node& node) { editor.normalize(node); }
void remove(Call&, Editor& editor, Node& node) { editor.remove(node); }
void removeChild(Call& call, Editor& editor, Node& node) { editor.removeChild(node, call.string(2)); }

void setDeclaration(Call& call, Editor& editor, Node&) {
  editor.setDeclaration(call[2].isDefined() ? std::optional(readFields(call[2])) : std::nullopt);
}

void setDoctype(Call& call, Editor& editor, Node&) {
  if (!call[2].isDefined()) return editor.setDoctype(std::nullopt);
  editor.setDoctype(call[2].toString());
}

void insert(Call& call, Editor& editor, Node& target) {
  editor.insert(target, static_cast<dom::Placement>(call[2].toUint32()), readItems(call, 3, call.document(), editor));
}

void replaceChildren(Call& call, Editor& editor, Node& parent) {
  editor.replaceChildren(parent, readItems(call, 2, call.document(), editor));
}

Matches findMatches(Call& call, Document& document) {
  QueryCall query(call, document);
  Node& context = call.node(document);
  const xpath::NodeSet found = query.evaluator().select(*query.compile(call.string(2)), {&context});
  call.topic = Topic::Other;
  // Only a variable can lead to another tree.
  const Node* top = call[5].toBool() ? dom::topOf(&context) : nullptr;
  Matches matches;
  for (const xpath::Item& item : found) {
    if (item.isNamespace) dom::refuseEdit("the query matches a namespace node, which cannot be edited");
    if (top && dom::topOf(item.node) != top)
      dom::refuseEdit("the query matches a node in another subtree than its context");
    matches.push_back({item.node, item.attribute});
  }
  return matches;
}

bool setMatches(Call& call, Editor& editor, const Matches& matches) {
  return editor.setMatches(matches, call.string(4));
}
bool renameMatches(Call& call, Editor& editor, const Matches& matches) {
  return editor.renameMatches(matches, call.string(4));
}
bool removeMatches(Call&, Editor& editor, const Matches& matches) {
  editor.removeMatches(matches);
  return !matches.empty();
}

// Gives [count, whether anything changed, removed].
template <bool (*edit)(Call&, Editor&, const Matches&)>
napi_value editingMatches(Call& call) {
  const Matches matches = findMatches(call, call.document());
  // Only now, since a function of the query may have started a save.
  Editor editor(call.state->documents.getForEditing(call[0].toUint32()));
  const bool hasChanged = edit(call, editor, matches);
  return makeArray(call.env, {makeNumber(call.env, static_cast<double>(matches.size())), makeBool(call.env, hasChanged),
                              removedBy(call, editor)});
}

napi_value addElement(Call& call) {
  const uint32_t id = call[0].toUint32();
  Document& document = call.state->documents.getForEditing(id);
  const auto placement = static_cast<dom::Placement>(call[2].toUint32());
  Node& element = Editor(document).addElement(call.node(document), call.string(3), placement);
  call.state->documents.remeasure(id);
  return Results::one(call, document, &element);
}

napi_value cloneNode(Call& call) {
  const uint32_t id = call[0].toUint32();
  Document& document = call.state->documents.getForEditing(id);
  dom::Subtree copy = dom::copyNode(document, document, call.node(document));
  document.handleOf(*copy);
  call.state->documents.remeasure(id, 1);
  return Results::one(call, document, copy.release());
}

napi_value describe(Call& call) {
  Document& document = call.document();
  return Results::one(call, document, &call.node(document));
}

napi_value handlesBelow(Call& call) {
  Results results(call);
  addHandles(call.node(call.document()), results);
  return results.finish();
}

// A pending save reads no removed node, so this need not wait for it.
napi_value freeRemoved(Call& call) {
  call.state->documents.remeasure(call[0].toUint32(), -1);
  if (call[1].toUint32() == 0) return nullptr;
  Document& document = call.document();
  Node& top = call.node(document);
  if (top.parent || &top == &document.top()) throwStatus(napi_invalid_arg);
  // XPath may hold an index of this subtree, which would then answer for a new node at the same address.
  document.structureVersion++;
  document.destroy(top);
  call.state->documents.remeasure(call[0].toUint32());
  return nullptr;
}

}  // namespace

Exports editingExports() {
  return {
      {"setText", guarded<editing<setText>, 3>},
      {"setAttribute", guarded<editing<setAttribute>, 4>},
      {"setAttributes", guarded<editing<setAttributes>, 3>},
      {"removeAttribute", guarded<editing<removeAttribute>, 3>},
      {"setName", guarded<editing<setName>, 3>},
      {"setNamespace", guarded<editing<setNamespace>, 4>},
      {"normalize", guarded<editing<normalize>, 2>},
      {"remove", guarded<editing<remove>, 2>},
      {"removeChild", guarded<editing<removeChild>, 3>},
      {"setDeclaration", guarded<editing<setDeclaration>, 3>},
      {"setDoctype", guarded<editing<setDoctype>, 3>},
      {"insert", guarded<editing<insert>, 5>},
      {"replaceChildren", guarded<editing<replaceChildren>, 4>},
      {"setMatches", guarded<editingMatches<setMatches>, 6>},
      {"renameMatches", guarded<editingMatches<renameMatches>, 6>},
      {"removeMatches", guarded<editingMatches<removeMatches>, 6>},
      {"addElement", guarded<addElement, 4>},
      {"cloneNode", guarded<cloneNode, 2>},
      {"describe", guarded<describe, 2>},
      {"handlesBelow", guarded<handlesBelow, 2>},
      {"freeRemoved", guarded<freeRemoved, 2>},
  };
}

}  // namespace luxml::binding
