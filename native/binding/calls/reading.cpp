// Reading nodes.
#include "binding/results.h"
#include "dom/compare.h"
#include "dom/lookup.h"
#include "dom/namespaces.h"
#include "dom/text.h"
#include "scan/event_reader.h"
#include "write/object_writer.h"
#include "write/tree_tape.h"

namespace luxml::binding {
namespace {

using dom::Document;
using dom::Node;

// The elements that an optional name argument asks for.
class NameFilter {
 public:
  NameFilter(const Call& call, const Document& document, size_t index) : isAny_(!call[index].isDefined()) {
    if (!isAny_) name_ = document.names.find(call.string(index));
  }
  std::optional<NameId> name() const { return isAny_ ? std::nullopt : std::optional(name_); }
  bool accepts(const Node& node) const { return node.isElement() && (isAny_ || node.name == name_); }

 private:
  bool isAny_;
  NameId name_ = kNoName;
};

enum class Relation : uint32_t { FirstChild, Next, Previous, Parent, Top };

napi_value relative(Call& call) {
  Document& document = call.document();
  Node* node = &call.node(document);
  const auto relation = static_cast<Relation>(call[2].toUint32());
  if (relation == Relation::Parent) return Results::one(call, document, node->parent);
  if (relation == Relation::Top) return Results::one(call, document, dom::topOf(node));
  const NameFilter filter(call, document, 3);
  if (const std::optional<NameId> name = filter.name()) {
    return Results::one(call, document,
                        relation == Relation::FirstChild
                            ? dom::firstChildNamed(document, *node, *name)
                            : dom::siblingNamed(document, *node, *name, relation == Relation::Next));
  }
  const auto step = [relation](const Node* from) {
    return relation == Relation::Previous ? from->previous() : from->next;
  };
  node = relation == Relation::FirstChild ? node->firstChild : step(node);
  while (node && !filter.accepts(*node)) node = step(node);
  return Results::one(call, document, node);
}

napi_value children(Call& call) {
  Document& document = call.document();
  const NameFilter filter(call, document, 2);
  Results results(call);
  for (Node* child = call.node(document).firstChild; child; child = child->next) {
    if (filter.accepts(*child)) results.addNode(document, *child);
  }
  return results.finish();
}

napi_value nodes(Call& call) {
  Document& document = call.document();
  Results results(call);
  for (Node* child = call.node(document).firstChild; child; child = child->next) results.addNode(document, *child);
  return results.finish();
}

napi_value descendants(Call& call) {
  Document& document = call.document();
  Node& top = call.node(document);
  const NameFilter filter(call, document, 2);
  Results results(call);
  for (Node* node = top.firstChild; node; node = dom::nextInOrder(node, &top)) {
    if (filter.accepts(*node)) results.addNode(document, *node);
  }
  return results.finish();
}

napi_value childNS(Call& call) {
  Document& document = call.document();
  return Results::one(call, document,
                      dom::childInNamespace(document, call.node(document), call.string(2), call.string(3)));
}

napi_value name(Call& call) {
  const NameTable& names = call.document().names;
  const uint32_t id = call[1].toUint32();
  if (id >= names.size()) throwStatus(napi_invalid_arg);
  return makeString(call.env, names[id].text());
}

template <std::string_view (*read)(const Node&, std::string&)>
napi_value text(Call& call) {
  std::string scratch;
  return makeString(call.env, read(call.node(call.document()), scratch));
}

napi_value valueOf(const Call& call, const dom::Attribute* attribute) {
  return attribute && attribute->isVisible() ? makeString(call.env, attribute->value) : nullptr;
}

napi_value attribute(Call& call) {
  const Document& document = call.document();
  return valueOf(call, dom::findAttribute(call.node(document), document.names.find(call.string(2))));
}

napi_value inheritedAttribute(Call& call) {
  const Document& document = call.document();
  const NameId name = document.names.find(call.string(2));
  for (const Node* node = &call.node(document); node; node = node->parent) {
    if (napi_value value = valueOf(call, dom::findAttribute(*node, name))) return value;
  }
  return nullptr;
}

napi_value attributeNS(Call& call) {
  const Document& document = call.document();
  return valueOf(call, dom::attributeInNamespace(document, call.node(document), call.string(2), call.string(3)));
}

constexpr uint32_t kNameHalfBits = 12;

// One string crosses: for each attribute, its name's number as two characters, its value, and a NUL.
napi_value attributes(Call& call) {
  const Document& document = call.document();
  std::string joined;
  for (const dom::Attribute* attribute = call.node(document).firstAttribute; attribute; attribute = attribute->next) {
    if (!attribute->isVisible()) continue;
    appendCharacter(joined, attribute->name >> kNameHalfBits);
    appendCharacter(joined, attribute->name & ((1 << kNameHalfBits) - 1));
    joined.append(attribute->value).push_back('\0');
  }
  return makeString(call.env, joined);
}

napi_value namespaceUri(Call& call) {
  const Document& document = call.document();
  const Node& node = call.node(document);
  const std::string_view uri =
      node.isElement() ? dom::lookUpPrefix(document, &node, document.names[node.name].prefix()) : "";
  return uri.empty() ? nullptr : makeString(call.env, uri);
}

napi_value namespaces(Call& call) {
  const Document& document = call.document();
  return makeArray(call.env, dom::bindingsInScope(document, &call.node(document)), [&](dom::Binding binding) {
    return makeArray(call.env, {makeString(call.env, binding.prefix), makeString(call.env, binding.uri)});
  });
}

napi_value path(Call& call) {
  const Document& document = call.document();
  return makeString(call.env, dom::pathOf(document, call.node(document), call.string(2)));
}

napi_value position(Call& call) {
  Document& document = call.document();
  const Node& node = call.node(document);
  if (!node.has(dom::kHasPosition)) return nullptr;
  const Place place = document.placeOf(dom::spanOf(node).start);
  return makeArray(call.env, std::array{place.line, place.column, place.offset},
                   [&](uint64_t number) { return makeNumber(call.env, static_cast<double>(number)); });
}

napi_value equals(Call& call) {
  const Document& document = call.document();
  const Document& other = call.state->documents.get(call[2].toUint32());
  return makeBool(call.env, dom::areEqual(document, call.node(document), other, call.node(other, 3)));
}

napi_value fingerprint(Call& call) {
  const Document& document = call.document();
  return makeString(call.env, dom::fingerprintOf(document, call.node(document)));
}

napi_value tree(Call& call) {
  const Document& document = call.document();
  Tape tape;
  dom::writeTree(document, call.node(document), static_cast<dom::TapeUse>(call[2].toUint32()), tape);
  return makeTape(call.env, tape);
}

napi_value object(Call& call) {
  const Document& document = call.document();
  dom::ObjectTape out;
  dom::writeObject(document, call.node(document), static_cast<dom::ObjectOrder>(call[2].toUint32()), out);
  return makeTape(call.env, out.tape);
}

// Each is its ordinal, whether it is a parameter entity, its name, four optional texts, and an optional place.
napi_value entityDeclarations(Call& call) {
  Tape tape;
  const auto addOptional = [&tape](bool isSet, std::string_view text) {
    tape.add(isSet);
    if (isSet) tape.addText(text);
  };
  const auto addAll = [&](const scan::Declarations<scan::Entity>& entities) {
    for (const scan::Entity& entity : entities.all()) {
      tape.add(static_cast<uint32_t>(entity.ordinal));
      tape.add(entity.isParameter);
      tape.addText(entity.name);
      addOptional(!entity.external, entity.replacement.view());
      addOptional(entity.publicId.has_value(), entity.publicId.value_or(""));
      addOptional(entity.external, entity.systemId);
      addOptional(entity.unparsed, entity.notation);
      tape.add(entity.place.has_value());
      if (!entity.place) continue;
      for (const uint64_t number : {entity.place->line, entity.place->column, entity.place->offset})
        tape.addLarge(number);
    }
  };
  if (const scan::Dtd* dtd = call.document().dtd.get()) {
    addAll(dtd->entities);
    addAll(dtd->parameters);
  }
  return makeTape(call.env, tape);
}

napi_value doctype(Call& call) {
  const Document& document = call.document();
  if (!document.dtd) return nullptr;
  Tape tape;
  scan::writeDoctype(*document.dtd, tape);
  scan::writeEntities(*document.dtd, tape);
  return makeTape(call.env, tape);
}

napi_value declaration(Call& call) {
  Document& document = call.document();
  return Results::one(call, document, dom::firstChildOfType(document.top(), dom::NodeType::Declaration));
}

napi_value unexpandedEntities(Call& call) {
  return makeArray(call.env, dom::unexpandedEntities(call.document().top()),
                   [&](std::string_view name) { return makeString(call.env, name); });
}

}  // namespace

Exports readingExports() {
  return {
      {"relative", guarded<relative, 4>},
      {"children", guarded<children, 3>},
      {"nodes", guarded<nodes, 2>},
      {"descendants", guarded<descendants, 3>},
      {"childNS", guarded<childNS, 4>},
      {"name", guarded<name, 2>},
      {"text", guarded<text<dom::textOf>, 2>},
      {"textContent", guarded<text<dom::textContentOf>, 2>},
      {"attribute", guarded<attribute, 3>},
      {"inheritedAttribute", guarded<inheritedAttribute, 3>},
      {"attributeNS", guarded<attributeNS, 4>},
      {"attributes", guarded<attributes, 2>},
      {"namespaceUri", guarded<namespaceUri, 2>},
      {"namespaces", guarded<namespaces, 2>},
      {"path", guarded<path, 3>},
      {"position", guarded<position, 2>},
      {"equals", guarded<equals, 4>},
      {"fingerprint", guarded<fingerprint, 2>},
      {"object", guarded<object, 3>},
      {"entityDeclarations", guarded<entityDeclarations, 1>},
      {"tree", guarded<tree, 3>},
      {"doctype", guarded<doctype, 1>},
      {"declaration", guarded<declaration, 1>},
      {"unexpandedEntities", guarded<unexpandedEntities, 1>},
  };
}

}  // namespace luxml::binding
