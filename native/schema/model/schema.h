#pragma once

#include <deque>
#include <unordered_map>

#include "schema/model/content_model.h"

namespace luxml::schema {

enum class Content : uint8_t { Empty, Simple, Elements, Mixed };

struct ComplexType : Type {
  const AttributeUse* useOf(Symbol symbol) const {
    const auto found = std::lower_bound(bySymbol.begin(), bySymbol.end(), std::pair(symbol, uint32_t{0}));
    return found != bySymbol.end() && found->first == symbol ? &attributes[found->second] : nullptr;
  }

  bool isAbstract = false;
  uint8_t block = 0;
  Content content = Content::Empty;
  const SimpleType* simple = nullptr;
  const Particle* particle = nullptr;  // set for Elements and Mixed
  ContentModel model;
  std::vector<AttributeUse> attributes;
  std::vector<std::pair<Symbol, uint32_t>> bySymbol;  // their places, sorted
  uint32_t expectedCount = 0;                         // of those that are required, or have a value
  std::optional<Wildcard> anyAttribute;
};

inline const SimpleType* asSimple(const Type& type) {
  return type.isSimple ? static_cast<const SimpleType*>(&type) : nullptr;
}
inline const ComplexType* asComplex(const Type& type) {
  return type.isSimple ? nullptr : static_cast<const ComplexType*>(&type);
}
// Null unless the content is one value.
inline const SimpleType* valueTypeOf(const Type& type) {
  return type.isSimple ? asSimple(type) : asComplex(type)->simple;
}
inline bool isAnyType(const Type& type) { return !type.isSimple && type.isBuiltIn; }

// Whether `type` is `base`, or comes from it by none of the `blocked` ways.
bool derivesFrom(const Type& type, const Type& base, uint8_t blocked);

// It never changes once it is compiled, so threads can share it.
struct Schema {
  Schema();
  Schema(const Schema&) = delete;
  Schema& operator=(const Schema&) = delete;

  Namespace addUri(std::string_view uri) { return uri.empty() ? kNoNamespace : uris.intern(uri); }
  QualifiedName addName(std::string_view uri, std::string_view local);
  Namespace findUri(std::string_view uri) const;
  // Its `local` is the argument.
  QualifiedName findName(Namespace uri, std::string_view local) const;
  QualifiedName findName(std::string_view uri, std::string_view local) const { return findName(findUri(uri), local); }
  const Type* findType(std::string_view uri, std::string_view local) const;
  Namespace namespaceOf(Symbol symbol) const;
  std::string_view uriText(Namespace uri) const { return uris[uri].text(); }

  NameTable uris;
  NameTable symbols;
  const Namespace instanceNamespace = addUri(kInstanceNamespace);
  std::unordered_map<Symbol, const ElementDeclaration*> globalElements;
  std::unordered_map<Symbol, const AttributeDeclaration*> globalAttributes;
  std::unordered_map<Symbol, const Type*> globalTypes;
  std::unordered_set<Symbol> notations;
  // The global elements of the namespaces that were asked for, and not just imported.
  std::vector<const ElementDeclaration*> likelyRoots;
  const ComplexType* anyType;
  // Each prefix and namespace that the files declare on their roots, in the order of the files.
  std::vector<std::pair<std::string, std::string>> prefixes;
  // By component. Empty unless the compiler was asked to keep it.
  std::unordered_map<const void*, std::string> documentation;

  // These own the components.
  std::deque<SimpleType> simpleTypes;
  std::deque<ComplexType> complexTypes;
  std::deque<ElementDeclaration> elements;
  std::deque<AttributeDeclaration> attributes;
  std::deque<GivenValue> values;
  std::deque<Particle> particles;
  std::deque<Wildcard> wildcards;
  std::deque<IdentityConstraint> constraints;
  size_t memoryUsed = 0;  // roughly
};

template <typename Component>
const Component* findIn(const std::unordered_map<Symbol, const Component*>& components, Symbol symbol) {
  const auto found = components.find(symbol);
  return found == components.end() ? nullptr : found->second;
}

}  // namespace luxml::schema
