// The compiler's restrictions of simple types.
#include "schema/compile/compiler.h"
#include "schema/compile/grammar.h"

namespace luxml::schema {
namespace {

constexpr uint16_t kAllBounds =
    bitOf(Facet::MinInclusive) | bitOf(Facet::MinExclusive) | bitOf(Facet::MaxInclusive) | bitOf(Facet::MaxExclusive);

std::string nameOfFacet(Facet facet) { return std::string(kFacetNames[static_cast<size_t>(facet)]); }
bool isLower(Facet facet) { return facet <= Facet::MinExclusive; }
bool isInclusive(Facet facet) { return facet == Facet::MinInclusive || facet == Facet::MaxInclusive; }

bool appliesTo(Facet facet, const SimpleType& type) {
  const bool isBoolean = type.primitive == Primitive::Boolean;
  if (type.variety == Variety::Atomic && type.primitive == Primitive::Any) return false;
  if (facet >= Facet::Pattern) return facet == Facet::Pattern || !isBoolean;
  if (type.variety == Variety::Union) return false;
  if (facet <= Facet::MaxLength) return !isOrdered(type.primitive) && !isBoolean;
  if (facet <= Facet::FractionDigits) return type.primitive == Primitive::Decimal;
  return facet == Facet::WhiteSpace || isOrdered(type.primitive);
}

[[noreturn]] void refuseWider(const Tag& tag, Facet other) {
  tag.fail("this " + tag.kind + " allows what the " + nameOfFacet(other) + " of the base type does not");
}

[[noreturn]] void refuseChange(const Tag& tag) { tag.fail("the " + tag.kind + " of the base type is fixed"); }

// `own` are the facets that this restriction gives.
void checkTogether(const Tag& tag, const Facets& facets, const Facets& base, uint16_t own) {
  const auto refuse = [&](Facet low, Facet high) {
    tag.fail("the " + nameOfFacet(low) + " goes against the " + nameOfFacet(high));
  };
  using F = Facet;
  for (const auto& [low, high] : {std::pair(F::MinLength, F::MaxLength),
                                  {F::MinLength, F::Length},
                                  {F::Length, F::MaxLength},
                                  {F::FractionDigits, F::TotalDigits}}) {
    if (facets.has(low) && facets.has(high) && facets.count(low) > facets.count(high)) refuse(low, high);
  }
  for (const F limit : {F::MinLength, F::MaxLength}) {
    const bool isInherited = base.has(limit) && base.count(limit) == facets.count(limit);
    if (facets.has(F::Length) && own & bitOf(limit) && !isInherited) refuse(limit, F::Length);
  }
  for (const auto& [one, other] : {std::pair(F::MinInclusive, F::MinExclusive), {F::MaxInclusive, F::MaxExclusive}}) {
    if (own & bitOf(one) && own & bitOf(other)) refuse(one, other);
  }
  for (const F low : {F::MinInclusive, F::MinExclusive}) {
    for (const F high : {F::MaxInclusive, F::MaxExclusive}) {
      if (!facets.has(low) || !facets.has(high)) continue;
      const Order order = compare(facets.bound(low).value, facets.bound(high).value);
      if (order == Order::Greater || (order == Order::Same && isInclusive(low) != isInclusive(high))) refuse(low, high);
    }
  }
}

}  // namespace

SimpleType Compiler::restricted(const Tag& tag, const SimpleType& base) {
  budget_.spend(base.members.size() * sizeof(void*));
  SimpleType type = derivedFrom(base);
  const auto patterns = std::make_shared<Patterns>(Patterns{{}, base.facets.patterns.get()});
  const auto enumeration = std::make_shared<Enumeration>();
  uint16_t own = 0;
  for (const Tag* child : tag.children) {
    const auto* const name = std::find(kFacetNames.begin(), kFacetNames.end(), child->kind);
    if (name == kFacetNames.end()) continue;
    const auto facet = static_cast<Facet>(name - kFacetNames.begin());
    const std::string_view value = child->get("value");
    if (!appliesTo(facet, base))
      child->fail(child->kind + " does not apply to the base type " + (base.name.empty() ? "here" : quoted(base.name)));
    if (facet == Facet::Pattern) {
      patterns->choices.emplace_back(value, readPattern(*child));
      type.facets.patterns = patterns;
    } else if (facet == Facet::Enumeration) {
      if (!checkValue(*child, base, value)) child->fail("this value is " + quoted(value) + ", " + checker_.reason());
      if (enumeration->keys.insert(checker_.key).second) enumeration->texts.emplace_back(checker_.text);
      type.facets.enumeration = enumeration;
      schema_.memoryUsed += 2 * (sizeof(std::string) + value.size());
    } else {
      if (own & bitOf(facet)) child->fail("a restriction can have only one " + child->kind);
      readFacet(*child, facet, base, type.facets);
    }
    own |= bitOf(facet);
  }
  type.facets.present |= own & ~bitOf(Facet::WhiteSpace);
  checkTogether(tag, type.facets, base.facets, own);
  return type;
}

void Compiler::readFacet(const Tag& tag, Facet facet, const SimpleType& base, Facets& facets) {
  std::string scratch;
  if (isAmong(normalised(tag.get("fixed"), WhiteSpace::Collapse, scratch), "true|1")) facets.fixed |= bitOf(facet);
  const std::string_view value = normalised(tag.get("value"), WhiteSpace::Collapse, scratch);
  const bool isFixed = base.facets.fixed & bitOf(facet);
  if (facet == Facet::WhiteSpace) {
    if (!isAmong(value, "preserve|replace|collapse"))
      tag.fail("this value is " + quoted(value) + ", expected preserve, replace or collapse");
    facets.whiteSpace = value == "preserve"  ? WhiteSpace::Preserve
                        : value == "replace" ? WhiteSpace::Replace
                                             : WhiteSpace::Collapse;
    if (facets.whiteSpace < base.facets.whiteSpace) refuseWider(tag, facet);
    if (isFixed && facets.whiteSpace != base.facets.whiteSpace) refuseChange(tag);
    return;
  }
  if (facet >= Facet::MinInclusive) return readBound(tag, facet, base, facets);
  const auto count = readCount(value);
  if (!count || (*count == 0 && facet == Facet::TotalDigits)) {
    tag.fail("this value is " + quoted(value) + ", expected a whole number from " +
             (facet == Facet::TotalDigits ? "1" : "0"));
  }
  facets.count(facet) = *count;
  const uint64_t inherited = base.facets.count(facet);
  if (!base.facets.has(facet) || *count == inherited) return;
  if (facet == Facet::Length || (*count < inherited) == (facet == Facet::MinLength)) refuseWider(tag, facet);
  if (isFixed) refuseChange(tag);
}

void Compiler::readBound(const Tag& tag, Facet facet, const SimpleType& base, Facets& facets) {
  if (!checkValue(tag, base, tag.get("value"), kAllBounds))
    tag.fail("this value is " + quoted(tag.get("value")) + ", " + checker_.reason());
  const auto bound = std::make_shared<Bound>();
  bound->text = checker_.text;
  readAtom(base.primitive, bound->text, bound->value);
  facets.bound(facet) = bound;
  for (const Facet other : kBoundFacets) {
    if (!base.facets.has(other)) continue;
    const Order order = compare(bound->value, base.facets.bound(other).value);
    if (other == facet && base.facets.fixed & bitOf(facet) && order != Order::Same) refuseChange(tag);
    const bool mayBeSame = isLower(facet) == isLower(other) ? isInclusive(other) || !isInclusive(facet)
                                                            : isInclusive(other) && isInclusive(facet);
    if (order == (isLower(other) ? Order::Less : Order::Greater) || (order == Order::Same && !mayBeSame))
      refuseWider(tag, other);
  }
}

regex::Program Compiler::readPattern(const Tag& tag) {
  try {
    regex::Program program = regex::compile(tag.get("value"), {true});
    const size_t bytes = program.code.size() * sizeof(regex::Instruction) + program.sets.size() * 1000;
    budget_.spend(bytes / 2);
    schema_.memoryUsed += bytes;
    return program;
  } catch (const regex::BadPattern& bad) {
    tag.fail("in the pattern " + quoted(tag.get("value")) + ", " + bad.message,
             bad.isLimit ? ErrorCode::Limit : ErrorCode::Schema);
  }
}

}  // namespace luxml::schema
