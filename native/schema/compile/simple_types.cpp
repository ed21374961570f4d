// The compiler's simple types.
#include "schema/compile/compiler.h"

namespace luxml::schema {
namespace {

constexpr uint64_t kMostMembers = 10000;

bool holdsList(const SimpleType& type) {
  return type.variety == Variety::List || std::any_of(type.members.begin(), type.members.end(),
                                                      [](const SimpleType* member) { return holdsList(*member); });
}

}  // namespace

const SimpleType& Compiler::simpleType(const Tag& tag) {
  if (const auto known = simpleTypes_.find(&tag); known != simpleTypes_.end()) return *known->second;
  const Making making(*this, tag);
  const Tag& way = *tag.children[0];
  SimpleType& type = schema_.simpleTypes.emplace_back();
  if (way.kind == "restriction") {
    const SimpleType& base = expectSimple(way, declaredType(way, "base"), "base", kRestriction);
    if (!base.base) way.fail("anySimpleType cannot be restricted; start from a type such as string");
    type = restricted(way, base);
  } else {
    type = way.kind == "list" ? listType(way) : unionType(way);
  }
  type.name = tag.get("name");
  type.final = tag.isGlobal() ? derivationsOf(tag, "final") : 0;
  checkDepth(tag, type.depth);
  return *(simpleTypes_[&tag] = &type);
}

const SimpleType& Compiler::expectSimple(const Tag& tag, const Type* type, std::string_view attribute, uint8_t way) {
  if (!type)
    tag.fail("this <" + tag.kind + "> needs the attribute " + quoted(attribute) + ", or a <simpleType> inside it");
  if (!type->isSimple) tag.fail(quoted(type->name) + " is a complex type, expected a simple one");
  if (type->final & way) tag.fail(quoted(type->name) + " is final for a " + tag.kind);
  return *asSimple(*type);
}

SimpleType Compiler::listType(const Tag& tag) {
  const SimpleType& item = expectSimple(tag, declaredType(tag, "itemType"), "itemType", kList);
  if (holdsList(item) || !item.base) tag.fail("the items of a list cannot be lists, or of anySimpleType");
  checkUsable(tag, item);
  SimpleType list = derivedFrom(*builtInType("anySimpleType"));
  list.variety = Variety::List;
  list.item = &item;
  list.depth = item.depth + 1;
  list.weight = item.weight;
  list.facets.whiteSpace = WhiteSpace::Collapse;
  list.facets.fixed = bitOf(Facet::WhiteSpace);
  return list;
}

SimpleType Compiler::unionType(const Tag& tag) {
  SimpleType choice = derivedFrom(*builtInType("anySimpleType"));
  choice.variety = Variety::Union;
  for (const std::string_view name : wordsOf(tag.get("memberTypes"))) {
    choice.members.push_back(&expectSimple(tag, &typeNamed(tag, name), "memberTypes", kUnion));
  }
  for (const Tag* child : tag.children) choice.members.push_back(&simpleType(*child));
  if (choice.members.empty()) expectSimple(tag, nullptr, "memberTypes");
  for (const SimpleType* member : choice.members) {
    choice.depth = std::max(choice.depth, member->depth + 1);
    choice.weight += member->weight;
  }
  if (choice.weight > kMostMembers)
    tag.fail("this union has too many members, with those of its members", ErrorCode::Limit);
  return choice;
}

void Compiler::checkUsable(const Tag& tag, const SimpleType& type) {
  if (type.primitive == Primitive::Notation && !type.facets.enumeration)
    tag.fail("NOTATION can be used only with an enumeration");
}

}  // namespace luxml::schema
