#include "schema/types/value_checker.h"

#include "base/characters.h"

namespace luxml::schema {
namespace {

constexpr uint16_t kLengthFacets = bitOf(Facet::Length) | bitOf(Facet::MinLength) | bitOf(Facet::MaxLength);
// Each holds up to a megabyte.
constexpr size_t kMostTesters = 512;

bool hasForm(Form form, std::string_view text) {
  switch (form) {
    case Form::Any: return true;
    case Form::Integer: return text.find('.') == std::string_view::npos;
    case Form::Language: return isLanguageTag(text);
    case Form::NameToken: return !text.empty() && nameTokenSize(text) == text.size();
    case Form::Name: return isName(text);
    default: return isName(text) && text.find(':') == std::string_view::npos;
  }
}

bool isWithin(Facet facet, Order order) {
  if (order == Order::Same) return facet == Facet::MinInclusive || facet == Facet::MaxInclusive;
  return order == (facet <= Facet::MinExclusive ? Order::Greater : Order::Less);
}

}  // namespace

std::string_view normalised(std::string_view text, WhiteSpace rule, std::string& scratch) {
  if (rule == WhiteSpace::Preserve) return text;
  const bool collapses = rule == WhiteSpace::Collapse;
  while (collapses && !text.empty() && isSpace(text.front())) text.remove_prefix(1);
  while (collapses && !text.empty() && isSpace(text.back())) text.remove_suffix(1);
  const auto changes = [&](const char& byte) {
    return static_cast<uint8_t>(byte) <= ' ' && isSpace(byte) && (byte != ' ' || (collapses && (&byte)[1] == ' '));
  };
  if (std::none_of(text.begin(), text.end(), changes)) return text;
  std::string changed;
  for (const char byte : text) {
    if (!isSpace(byte) || !collapses || changed.back() != ' ') changed += isSpace(byte) ? ' ' : byte;
  }
  return scratch = std::move(changed);
}

ValueChecker::ValueChecker(const ValueContext& context, Budget& budget)
    : context_(context), budget_(budget), spend_([&budget](size_t steps) { budget.spend(steps); }) {}

bool ValueChecker::check(const SimpleType& type, std::string_view given, bool wantsKey, uint16_t unchecked) {
  key.clear();
  identifiers.clear();
  return checkAny(type, given, wantsKey, type.facets.present & ~unchecked);
}

bool ValueChecker::checkAny(const SimpleType& type, std::string_view given, bool wantsKey, uint16_t facets) {
  const size_t keyStart = key.size();
  const bool isListed = facets & bitOf(Facet::Enumeration);
  if (type.variety == Variety::Union) {
    if (!checkUnion(type, given, wantsKey || isListed)) return false;
  } else {
    text = normalised(given, type.facets.whiteSpace, scratch_);
    const bool isList = type.variety == Variety::List;
    if (!(isList ? checkList(type, wantsKey || isListed, facets) : checkAtom(type, wantsKey || isListed, facets)))
      return false;
  }
  if (isListed && !type.facets.enumeration->keys.count(keyStart == 0 ? key : key.substr(keyStart))) {
    return fail(type, Cause::Facet, Facet::Enumeration);
  }
  return !(facets & bitOf(Facet::Pattern)) || checkPatterns(type);
}

bool ValueChecker::checkAtom(const SimpleType& type, bool wantsKey, uint16_t facets) {
  Atom atom;
  if (!readAtom(type.primitive, text, atom) || !hasForm(type.form, text)) return fail(type, Cause::Form);
  if (type.primitive >= Primitive::QName) {
    // The recommendation lets a name of any length pass.
    if (!checkName(type, atom)) return false;
  } else if (facets & kLengthFacets && !checkLength(type, facets, lengthOf(atom))) {
    return false;
  }
  if (facets && isOrdered(type.primitive) && !checkSize(type, facets, atom)) return false;
  if (type.form == Form::Entity && !context_.hasUnparsedEntity(text)) return fail(type, Cause::Entity);
  if (type.form == Form::Id || type.form == Form::IdReference) {
    identifiers.push_back({type.form == Form::IdReference, std::string(text)});
  }
  if (wantsKey) appendKey(atom, key);
  return true;
}

bool ValueChecker::checkName(const SimpleType& type, Atom& atom) {
  const size_t colon = text.find(':');
  const auto uri = context_.uriOf(colon == std::string_view::npos ? "" : text.substr(0, colon));
  if (!uri) return fail(type, Cause::Prefix);
  atom.uri = *uri;
  return type.primitive == Primitive::QName || context_.hasNotation(*uri, text.substr(colon + 1)) ||
         fail(type, Cause::Notation);
}

// An item has no white space, so checking it leaves the scratch text alone.
bool ValueChecker::checkList(const SimpleType& type, bool wantsKey, uint16_t facets) {
  const std::string_view all = text;
  uint64_t count = 0;
  if (wantsKey) key += '[';
  for (size_t start = 0; start < all.size(); count++) {
    const std::string_view item = all.substr(start, all.find(' ', start) - start);
    if (!checkAny(*type.item, item, wantsKey, type.item->facets.present)) {
      failure_.item = item;
      return false;
    }
    start += item.size() + 1;
  }
  text = all;
  return checkLength(type, facets, count);
}

bool ValueChecker::checkUnion(const SimpleType& type, std::string_view given, bool wantsKey) {
  const size_t keySize = key.size();
  const size_t identifierCount = identifiers.size();
  for (const SimpleType* member : type.members) {
    budget_.spend(given.size() + 4);
    if (checkAny(*member, given, wantsKey, member->facets.present)) return true;
    key.resize(keySize);
    identifiers.resize(identifierCount);
  }
  return fail(type, Cause::Form);
}

bool ValueChecker::checkLength(const SimpleType& type, uint16_t facets, uint64_t length) {
  for (const Facet facet : {Facet::Length, Facet::MinLength, Facet::MaxLength}) {
    const uint64_t limit = type.facets.count(facet);
    const bool misses = (length < limit && facet != Facet::MaxLength) || (length > limit && facet != Facet::MinLength);
    if (facets & bitOf(facet) && misses) return fail(type, Cause::Facet, facet, length);
  }
  return true;
}

bool ValueChecker::checkSize(const SimpleType& type, uint16_t facets, const Atom& atom) {
  for (const Facet facet : kBoundFacets) {
    if (facets & bitOf(facet) && !isWithin(facet, compare(atom, type.facets.bound(facet).value))) {
      return fail(type, Cause::Facet, facet);
    }
  }
  for (const Facet facet : {Facet::TotalDigits, Facet::FractionDigits}) {
    const uint64_t digits = atom.fraction.size() + (facet == Facet::TotalDigits ? atom.whole.size() : 0);
    if (facets & bitOf(facet) && digits > type.facets.count(facet)) return fail(type, Cause::Facet, facet, digits);
  }
  return true;
}

bool ValueChecker::checkPatterns(const SimpleType& type) {
  const auto matches = [this](const auto& choice) {
    if (testers_.size() > kMostTesters) testers_.clear();
    budget_.spend(text.size() + 4);
    return testers_.try_emplace(&choice.second, choice.second).first->second.matches(text, spend_);
  };
  for (const Patterns* patterns = type.facets.patterns.get(); patterns; patterns = patterns->inherited) {
    if (std::any_of(patterns->choices.begin(), patterns->choices.end(), matches)) continue;
    fail(type, Cause::Facet, Facet::Pattern);
    failure_.patterns = patterns;
    return false;
  }
  return true;
}

bool ValueChecker::fail(const SimpleType& type, Cause cause, Facet facet, uint64_t count) {
  failure_ = {&type, cause, facet, nullptr, count, std::nullopt};
  return false;
}

}  // namespace luxml::schema
