// The compiler's element declarations, with their substitution groups and identity constraints.
#include "schema/compile/compiler.h"
#include "schema/compile/restriction.h"
#include "schema/compile/selection.h"

namespace luxml::schema {
namespace {

// The ways that the types between them forbid count too.
bool maySubstitute(const ElementDeclaration& member, const ElementDeclaration& head) {
  uint8_t blocked = head.block;
  for (const Type* type = member.type; type && type != head.type;) {
    type = type->base;
    if (type && !type->isSimple) blocked |= asComplex(*type)->block;
  }
  return !(head.block & kSubstitution) && derivesFrom(*member.type, *head.type, blocked);
}

}  // namespace

ElementDeclaration& Compiler::element(const Tag& tag) {
  if (const auto known = elements_.find(&tag); known != elements_.end()) return *known->second;
  const Making making(*this, tag);
  ElementDeclaration& made = schema_.elements.emplace_back();
  made.name = nameOf(tag, "elementFormDefault");
  made.isNillable = tag.isTrue("nillable");
  made.isAbstract = tag.isTrue("abstract");
  made.block = derivationsOf(tag, "block") & (kExtension | kRestriction | kSubstitution);
  made.final = derivationsOf(tag, "final");
  if (tag.has("substitutionGroup"))
    made.head = &element(library_.resolve(tag, "element", tag.get("substitutionGroup")));
  made.type = declaredType(tag, "type");
  if (!made.type) made.type = made.head ? made.head->type : schema_.anyType;
  if (made.type->isSimple) checkUsable(tag, *asSimple(*made.type));
  for (const Tag* child : tag.children) {
    if (child->has("name")) made.constraints.push_back(&constraint(*child));
  }
  elementsInOrder_.emplace_back(&tag, &made);
  return *(elements_[&tag] = &made);
}

// Once the types are complete.
void Compiler::checkElement(const Tag& tag, ElementDeclaration& element) {
  const Type& type = *element.type;
  if (element.head && !derivesFrom(type, *element.head->type, element.head->final)) {
    tag.fail("this element's type is not derived from that of " + quoted(element.head->name.local) +
             " in a way that it allows");
  }
  if (!tag.has("default") && !tag.has("fixed")) return;
  const SimpleType* simple = valueTypeOf(type);
  if (!simple && (asComplex(type)->content != Content::Mixed || !canBeEmpty(*asComplex(type)->particle, budget_))) {
    tag.fail("this element cannot hold text alone, so it can have no default or fixed value");
  }
  element.value = givenValue(tag, simple ? *simple : *builtInType("string"));
}

void Compiler::findSubstitutes() {
  std::unordered_map<const ElementDeclaration*, ElementDeclaration*> editable;
  for (ElementDeclaration& element : schema_.elements) editable[&element] = &element;
  for (const ElementDeclaration& member : schema_.elements) {
    for (const ElementDeclaration* head = member.head; head && !member.isAbstract; head = head->head) {
      budget_.spend(member.type->depth + 2 * sizeof(void*));
      if (maySubstitute(member, *head)) editable[head]->substitutes.push_back(&member);
    }
  }
}

const IdentityConstraint& Compiler::constraint(const Tag& tag) {
  if (const auto known = constraints_.find(&tag); known != constraints_.end()) return *known->second;
  using Kind = IdentityConstraint::Kind;
  IdentityConstraint& made = *(constraints_[&tag] = &schema_.constraints.emplace_back());
  made.kind = tag.kind == "key" ? Kind::Key : tag.kind == "keyref" ? Kind::Reference : Kind::Unique;
  made.name = tag.get("name");
  made.selector = readSelection(*tag.children[0], schema_);
  for (size_t at = 1; at < tag.children.size(); at++) made.fields.push_back(readSelection(*tag.children[at], schema_));
  if (made.kind != Kind::Reference) return made;
  const Tag& referred = library_.resolve(tag, "key", tag.get("refer"));
  if (referred.kind == "keyref") tag.fail(quoted(tag.get("refer")) + " is a keyref, expected a key or a unique");
  made.referred = &constraint(referred);
  if (made.referred->fields.size() != made.fields.size())
    tag.fail("this keyref and its key have different numbers of fields");
  return made;
}

}  // namespace luxml::schema
