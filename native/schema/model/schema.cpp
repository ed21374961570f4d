#include "schema/model/schema.h"

namespace luxml::schema {
namespace {

std::string keyOf(std::string_view local, Namespace uri) { return std::string(local) + ' ' + std::to_string(uri); }

}  // namespace

bool derivesFrom(const Type& type, const Type& base, uint8_t blocked) {
  const Type* step = &type;
  while (step && step != &base && !(step->derivation & blocked)) step = step->base;
  // The chain of a simple type ends before anyType.
  if (step == &base || (!step && isAnyType(base))) return true;
  const SimpleType* choice = asSimple(base);
  if (!choice || blocked & kRestriction) return false;
  return std::any_of(choice->members.begin(), choice->members.end(),
                     [&](const SimpleType* member) { return derivesFrom(type, *member, blocked); });
}

Schema::Schema() {
  ComplexType& any = complexTypes.emplace_back();
  any.name = "anyType";
  any.isBuiltIn = true;
  any.content = Content::Mixed;
  any.anyAttribute = wildcards.emplace_back(Wildcard{true, {}, Processing::Lax});
  const Particle& child =
      particles.emplace_back(Particle{Particle::Kind::Any, 0, kUnbounded, nullptr, &wildcards.back(), {}, 0});
  any.particle = &particles.emplace_back(Particle{Particle::Kind::Sequence, 1, 1, nullptr, nullptr, {&child}, 1});
  Budget plenty(UINT64_MAX, "");
  any.model = ContentModel(*any.particle, plenty);
  anyType = &any;
}

QualifiedName Schema::addName(std::string_view uri, std::string_view local) {
  const Namespace number = addUri(uri);
  const Symbol symbol = symbols.intern(keyOf(local, number));
  return {symbol, number, symbols[symbol].text().substr(0, local.size())};
}

Namespace Schema::findUri(std::string_view uri) const {
  const Namespace number = uri.empty() ? kNoNamespace : uris.find(uri);
  return number == kNoNamespace && !uri.empty() ? kOtherNamespace : number;
}

QualifiedName Schema::findName(Namespace uri, std::string_view local) const {
  return {symbols.find(keyOf(local, uri)), uri, local};
}

Namespace Schema::namespaceOf(Symbol symbol) const {
  const std::string_view key = symbols[symbol].text();
  Namespace uri = 0;
  for (const char digit : key.substr(key.find(' ') + 1)) uri = uri * 10 + static_cast<Namespace>(digit - '0');
  return uri;
}

const Type* Schema::findType(std::string_view uri, std::string_view local) const {
  if (uri == kSchemaNamespace && local == "anyType") return anyType;
  const Type* builtIn = uri == kSchemaNamespace ? builtInType(local) : nullptr;
  return builtIn ? builtIn : findIn(globalTypes, findName(uri, local).symbol);
}

}  // namespace luxml::schema
