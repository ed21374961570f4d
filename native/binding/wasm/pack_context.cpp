#include "binding/wasm/pack_context.h"

namespace luxml::binding {
namespace {

// Each binds every member, so that a new one fails to compile until it is listed here.
constexpr auto kDtdFields = [](auto& stream, auto& dtd) {
  auto& [name, publicId, systemId, subset, entities, parameters, elements, warnings, hasExternalParts, mayDeclareMore] =
      dtd;
  stream.fields(name, publicId, systemId, subset, warnings, hasExternalParts, mayDeclareMore);
};
constexpr auto kEntityFields = [](auto& stream, auto& entity) {
  auto& [name, replacement, external, unparsed, hasMarkup, declaredInEntity, isParameter, ordinal, publicId, systemId,
         notation, base, place] = entity;
  stream.fields(name, replacement, external, unparsed, hasMarkup, declaredInEntity, isParameter, ordinal, publicId,
                systemId, notation, base, place);
};
constexpr auto kElementFields = [](auto& stream, auto& rules) {
  auto& [name, attributes, defaults, anyTokenized] = rules;
  stream.fields(name, anyTokenized);
};
constexpr auto kAttributeFields = [](auto& stream, auto& rule) {
  auto& [name, isId, refersToIds, tokenized, defaultValue] = rule;
  stream.fields(name, isId, refersToIds, tokenized, defaultValue);
};

template <typename Declaration, typename Fields>
void packAll(const scan::Declarations<Declaration>& declarations, Packer& out, Fields fields) {
  out.number(declarations.all().size());
  for (const Declaration& declaration : declarations.all()) fields(out, declaration);
}

template <typename Declaration, typename Fields>
void unpackAll(scan::Declarations<Declaration>& declarations, Unpacker& in, Fields fields) {
  for (uint64_t count = in.number(); count > 0; count--) {
    Declaration declaration;
    fields(in, declaration);
    declarations.add(std::move(declaration));
  }
}

}  // namespace

void packContext(const Context& context, Packer& out) {
  out.number(context.names.size());
  for (NameId id = 1; id < context.names.size(); id++) out.text(context.names[id].text());
  out.number(context.dtd != nullptr);
  if (!context.dtd) return;
  kDtdFields(out, *context.dtd);
  packAll(context.dtd->entities, out, kEntityFields);
  packAll(context.dtd->parameters, out, kEntityFields);
  packAll(context.dtd->elements, out, kElementFields);
  for (const scan::ElementRules& rules : context.dtd->elements.all()) {
    packAll(rules.attributes, out, kAttributeFields);
    out.number(rules.defaults.size());
    for (const scan::AttributeRule* rule : rules.defaults) out.text(rule->name);
  }
}

Context unpackContext(Unpacker& in) {
  Context context;
  for (uint64_t count = in.number(); count > 1; count--) context.names.intern(in.text());
  if (!in.number()) return context;
  auto dtd = std::make_shared<scan::Dtd>();
  kDtdFields(in, *dtd);
  unpackAll(dtd->entities, in, kEntityFields);
  unpackAll(dtd->parameters, in, kEntityFields);
  unpackAll(dtd->elements, in, kElementFields);
  for (const scan::ElementRules& element : dtd->elements.all()) {
    scan::ElementRules& rules = dtd->elements.named(element.name);
    unpackAll(rules.attributes, in, kAttributeFields);
    for (uint64_t count = in.number(); count > 0; count--) rules.defaults.push_back(rules.attributes.find(in.text()));
  }
  context.dtd = std::move(dtd);
  return context;
}

}  // namespace luxml::binding
