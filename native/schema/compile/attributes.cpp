// The compiler's attributes, and groups of them.
#include "base/sort.h"
#include "schema/compile/compiler.h"

namespace luxml::schema {
namespace {

Symbol symbolOf(const AttributeUse& use) { return use.declaration->name.symbol; }
std::string describe(const AttributeUse& use) { return "the attribute " + quoted(use.declaration->name.local); }

bool keepsFixed(const GivenValue* base, const GivenValue* derived) {
  return !base || !base->isFixed || (derived && derived->isFixed && derived->key == base->key);
}

}  // namespace

const AttributeDeclaration& Compiler::attribute(const Tag& tag) {
  if (const auto known = attributes_.find(&tag); known != attributes_.end()) return *known->second;
  AttributeDeclaration& made = schema_.attributes.emplace_back();
  made.name = nameOf(tag, "attributeFormDefault");
  if (made.name.local == "xmlns" || schema_.uriText(made.name.uri) == kInstanceNamespace)
    tag.fail("this attribute's name is reserved");
  const Type* type = declaredType(tag, "type");
  made.type = type ? &expectSimple(tag, type, "type") : builtInType("anySimpleType");
  checkUsable(tag, *made.type);
  made.value = givenValue(tag, *made.type);
  return *(attributes_[&tag] = &made);
}

void Compiler::readUse(const Tag& tag, Attributes& attributes) {
  const bool isReference = tag.has("ref");
  if (isReference == tag.has("name")) tag.fail("this <attribute> needs either \"name\" or \"ref\"");
  if (isReference && (tag.has("type") || tag.has("form") || !tag.children.empty()))
    tag.fail("an <attribute> with \"ref\" cannot have a type or a form");
  const std::string_view use = tag.get("use", "optional");
  if (tag.has("default") && use != "optional") tag.fail("an attribute with a default has to be optional");
  // These are allowed on every element anyway.
  if (isReference && referenceIn(tag, tag.get("ref")).uri == kInstanceNamespace) return;

  const AttributeDeclaration& declaration =
      attribute(isReference ? library_.resolve(tag, "attribute", tag.get("ref")) : tag);
  const GivenValue* value = declaration.value ? &*declaration.value : nullptr;
  if (auto own = isReference ? givenValue(tag, *declaration.type) : std::nullopt) {
    if (!keepsFixed(value, &*own)) tag.fail("this attribute is declared with the fixed value " + quoted(value->text));
    value = &schema_.values.emplace_back(std::move(*own));
  }
  if (use == "prohibited") {
    attributes.prohibited.insert(declaration.name.symbol);
  } else {
    attributes.uses.push_back({&declaration, use == "required", value});
  }
}

Compiler::Attributes Compiler::attributesIn(const Tag& tag) {
  Attributes attributes;
  if (const Tag* any = tag.child("anyAttribute")) attributes.wildcard = wildcard(*any);
  for (const Tag* child : tag.children) {
    if (child->kind == "attribute") readUse(*child, attributes);
    if (child->kind != "attributeGroup") continue;
    const Attributes& more = attributeGroup(library_.resolve(*child, "attributeGroup", child->get("ref")));
    budget_.spend(more.uses.size() * sizeof(AttributeUse));
    attributes.uses.insert(attributes.uses.end(), more.uses.begin(), more.uses.end());
    if (!more.wildcard) continue;
    budget_.spend(more.wildcard->namespaces.size() * sizeof(Namespace));
    attributes.wildcard = attributes.wildcard ? intersectionOf(*attributes.wildcard, *more.wildcard) : more.wildcard;
    if (!attributes.wildcard) child->fail("what these <anyAttribute>s both allow cannot be said in XML Schema 1.0");
  }
  settleUses(tag, attributes.uses);
  return attributes;
}

// A group may be reached twice, and is no clash with itself.
void Compiler::settleUses(const Tag& tag, std::vector<AttributeUse>& uses) {
  budget_.spend(uses.size() * 2 * sizeof(AttributeUse));
  std::map<Symbol, const AttributeDeclaration*> seen;
  std::vector<AttributeUse> distinct;
  bool hasId = false;
  for (const AttributeUse& use : uses) {
    const auto [other, isNew] = seen.emplace(symbolOf(use), use.declaration);
    if (other->second != use.declaration) tag.fail(describe(use) + " is declared twice here");
    if (!isNew) continue;
    if (use.declaration->type->form == Form::Id && std::exchange(hasId, true))
      tag.fail(describe(use) + " is a second one of the type ID");
    distinct.push_back(use);
  }
  uses = std::move(distinct);
}

const Compiler::Attributes& Compiler::attributeGroup(const Tag& tag) {
  if (const auto known = attributeGroups_.find(&tag); known != attributeGroups_.end()) return known->second;
  const Making making(*this, tag);
  Attributes attributes = attributesIn(tag);
  const Tag* original = library_.originalOf(tag);
  if (original && selfReferences(tag).empty())
    checkAttributeRestriction(tag, attributeGroup(*original), attributes, false);
  return attributeGroups_[&tag] = std::move(attributes);
}

void Compiler::setAttributes(const Tag& tag, ComplexType& type) {
  Attributes own = attributesIn(tag);
  Attributes base;
  if (const ComplexType* complex = asComplex(*type.base)) base = {complex->attributes, {}, complex->anyAttribute};
  if (base.wildcard) budget_.spend(base.wildcard->namespaces.size() * sizeof(Namespace));
  const bool isExtension = type.derivation == kExtension;
  for (const AttributeUse& use : own.uses) own.prohibited.insert(symbolOf(use));
  const auto isInherited = [&](const AttributeUse& use) {
    return isExtension || own.prohibited.count(symbolOf(use)) == 0;
  };
  std::copy_if(base.uses.begin(), base.uses.end(), std::back_inserter(type.attributes), isInherited);
  type.attributes.insert(type.attributes.end(), own.uses.begin(), own.uses.end());
  settleUses(tag, type.attributes);
  type.anyAttribute = own.wildcard;
  if (isExtension && base.wildcard) {
    type.anyAttribute = own.wildcard ? unionOf(*own.wildcard, *base.wildcard) : base.wildcard;
    if (!type.anyAttribute)
      tag.fail("what this <anyAttribute> and that of the base allow cannot be said in XML Schema 1.0");
  }
  for (const AttributeUse& use : type.attributes) {
    type.bySymbol.emplace_back(symbolOf(use), type.bySymbol.size());
    type.expectedCount += use.isRequired || use.value;
  }
  stableSort(type.bySymbol);
  if (!isExtension)
    checkAttributeRestriction(tag, base, {type.attributes, {}, type.anyAttribute}, isAnyType(*type.base));
}

void Compiler::checkAttributeRestriction(const Tag& tag, const Attributes& base, const Attributes& derived,
                                         bool isOfAnyType) {
  std::map<Symbol, const AttributeUse*> left;
  for (const AttributeUse& use : base.uses) left[symbolOf(use)] = &use;
  for (const AttributeUse& use : derived.uses) {
    const auto found = left.find(symbolOf(use));
    if (found == left.end()) {
      if (base.wildcard && base.wildcard->allows(use.declaration->name.uri)) continue;
      tag.fail(describe(use) + " is not allowed by the base, so a restriction cannot add it");
    }
    const AttributeUse& old = *found->second;
    left.erase(found);
    if (old.isRequired && !use.isRequired) tag.fail(describe(use) + " is required in the base");
    if (!derivesFrom(*use.declaration->type, *old.declaration->type, 0))
      tag.fail("the type of " + describe(use) + " is not derived from that in the base");
    if (!keepsFixed(old.value, use.value))
      tag.fail(describe(use) + " has the fixed value " + quoted(old.value->text) + " in the base");
  }
  for (const auto& [symbol, use] : left) {
    if (use->isRequired) tag.fail(describe(*use) + " is required in the base");
  }
  if (!derived.wildcard || isOfAnyType) return;
  if (!base.wildcard || !base.wildcard->covers(*derived.wildcard) ||
      derived.wildcard->processing < base.wildcard->processing) {
    tag.fail("this <anyAttribute> allows more than the base does");
  }
}

}  // namespace luxml::schema
