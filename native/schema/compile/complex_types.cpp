// The compiler's complex types, but for their attributes.
#include "schema/compile/compiler.h"
#include "schema/compile/restriction.h"

namespace luxml::schema {
namespace {

bool isWrittenEmpty(const Tag* tag) {
  if (!tag) return true;
  return tag->kind != "group" && tag->children.empty() && (tag->kind != "choice" || tag->get("minOccurs") == "0");
}

const char* describe(Content content) {
  constexpr std::array kNames{"no content", "simple content", "element content", "mixed content"};
  return kNames[static_cast<size_t>(content)];
}

[[noreturn]] void refuseContent(const Tag& tag, const ComplexType& base, const ComplexType& type) {
  tag.fail("this " + tag.kind + " has " + describe(type.content) + ", but its base " + quoted(base.name) + " has " +
           describe(base.content));
}

}  // namespace

ComplexType& Compiler::complexType(const Tag& tag) {
  ComplexType*& type = complexTypes_[&tag];
  if (type) return *type;
  type = &schema_.complexTypes.emplace_back();
  type->name = tag.get("name");
  type->isAbstract = tag.isTrue("abstract");
  type->final = derivationsOf(tag, "final");
  type->block = derivationsOf(tag, "block") & (kExtension | kRestriction);
  incomplete_[type] = &tag;
  complexInOrder_.emplace_back(&tag, type);
  return *type;
}

const Type& Compiler::completed(const Type& type) {
  const auto found = incomplete_.find(&type);
  if (found == incomplete_.end()) return type;
  const Tag& tag = *found->second;
  const Making making(*this, tag);
  complete(tag, complexType(tag));
  incomplete_.erase(&type);
  return type;
}

void Compiler::complete(const Tag& tag, ComplexType& type) {
  const Tag* content = tag.child("simpleContent|complexContent");
  const Tag& way = content ? *content->children[0] : tag;
  const Type& base = content ? completed(typeNamed(way, way.get("base"))) : *schema_.anyType;
  type.base = &base;
  type.depth = checkDepth(tag, base.depth + 1);
  type.derivation = way.kind == "extension" ? kExtension : kRestriction;
  if (base.final & type.derivation) way.fail(quoted(base.name) + " is final for " + way.kind);
  if (content && content->kind == "simpleContent") {
    readSimpleContent(way, type);
  } else {
    if (base.isSimple) way.fail(quoted(base.name) + " is a simple type; use <simpleContent>");
    readElementContent(way, (content && content->has("mixed") ? *content : tag).isTrue("mixed"), type);
  }
  setAttributes(way, type);
}

void Compiler::readSimpleContent(const Tag& tag, ComplexType& type) {
  const ComplexType* base = asComplex(*type.base);
  type.content = Content::Simple;
  type.simple = valueTypeOf(*type.base);
  if (type.derivation == kExtension) {
    if (!type.simple) refuseContent(tag, *base, type);
    return checkUsable(tag, *type.simple);
  }
  if (!base) tag.fail(quoted(type.base->name) + " is a simple type; restrict it in a <simpleType>, or extend it here");
  const Tag* inside = tag.child("simpleType");
  if (!type.simple && !(inside && base->content == Content::Mixed && canBeEmpty(*base->particle, budget_)))
    refuseContent(tag, *base, type);
  const SimpleType& start = inside ? simpleType(*inside) : *type.simple;
  if (type.simple && !derivesFrom(start, *type.simple, 0))
    tag.fail("this type is not derived from the content of " + quoted(base->name));
  type.simple = &schema_.simpleTypes.emplace_back(restricted(tag, start));
  checkDepth(tag, type.simple->depth);
}

void Compiler::readElementContent(const Tag& tag, bool isMixed, ComplexType& type) {
  const Tag* written = tag.child("group|all|choice|sequence");
  type.particle = written ? particle(*written) : nullptr;
  if (isWrittenEmpty(written)) type.particle = nullptr;
  if (!type.particle && isMixed) type.particle = &add(tag, {});
  type.content = !type.particle ? Content::Empty : isMixed ? Content::Mixed : Content::Elements;
  const ComplexType& base = *asComplex(*type.base);
  if (type.derivation == kExtension) return extendContent(tag, base, type);
  if (!isAnyType(base)) checkLater(tag, [this, &tag, &base, &type] { checkContentRestriction(tag, base, type); });
}

void Compiler::extendContent(const Tag& tag, const ComplexType& base, ComplexType& type) {
  if (base.content == Content::Empty) return;
  if (!type.particle) {
    type.content = base.content;
    type.particle = base.particle;
    type.simple = base.simple;
    return;
  }
  if (type.content != base.content) refuseContent(tag, base, type);
  const auto isNothing = [](const Particle& part) {
    return part.kind == Particle::Kind::Sequence && part.children.empty();
  };
  if (isNothing(*type.particle)) type.particle = base.particle;
  if (type.particle == base.particle || isNothing(*base.particle)) return;
  if (type.particle->kind == Particle::Kind::All || base.particle->kind == Particle::Kind::All) {
    tag.fail("an <all> can neither extend content nor be extended; that belongs to XML Schema 1.1");
  }
  Particle both;
  both.children = {base.particle, type.particle};
  type.particle = &add(tag, std::move(both));
}

void Compiler::checkContentRestriction(const Tag& tag, const ComplexType& base, const ComplexType& type) {
  if (base.content == Content::Simple || (type.content == Content::Mixed && base.content != Content::Mixed))
    refuseContent(tag, base, type);
  const std::string fault = faultInRestriction(type.particle, base.particle, budget_);
  if (!fault.empty()) tag.fail("this is no restriction of " + quoted(base.name) + ": " + fault);
}

}  // namespace luxml::schema
