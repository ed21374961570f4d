#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/error.h"
#include "base/memory.h"

namespace luxml::scan {

// Declarations by name, in the order made. The first declaration of a name is the one that counts.
template <typename Declaration>
class Declarations {
 public:
  Declarations() = default;
  // A copy would point into the original.
  Declarations(Declarations&&) = default;  // NOLINT(performance-noexcept-move-constructor): a deque's may throw

  const Declaration* find(std::string_view name) const {
    const auto found = byName_.find(name);
    return found == byName_.end() ? nullptr : found->second;
  }
  // Returns the declaration that counts.
  Declaration& add(Declaration declaration) {
    if (const auto found = byName_.find(declaration.name); found != byName_.end()) return *found->second;
    Declaration& added = all_.emplace_back(std::move(declaration));
    byName_.emplace(added.name, &added);
    return added;
  }
  // Adds an empty declaration if there is none.
  Declaration& named(std::string_view name) {
    if (const auto found = byName_.find(name); found != byName_.end()) return *found->second;
    Declaration declaration;
    declaration.name = name;
    return add(std::move(declaration));
  }
  const std::deque<Declaration>& all() const { return all_; }

 private:
  std::deque<Declaration> all_;
  std::unordered_map<std::string_view, Declaration*> byName_;
};

struct Entity {
  std::string name;
  PaddedText replacement;
  bool external = false;
  bool unparsed = false;
  bool hasMarkup = false;
  bool declaredInEntity = false;
  bool isParameter = false;
  size_t ordinal = 0;  // among the entities of both kinds
  std::optional<std::string> publicId;
  std::string systemId;
  std::string notation;
  std::string base;  // the location of the file that declares it; for a file that was read, its own
  std::optional<Place> place;
};

// Defaults up to this size in one tag are ordinary use; more count as expansion.
constexpr size_t kFreeDefaultBytes = 256;

struct AttributeRule {
  // Of the attribute, were it typed.
  size_t defaultSize() const { return name.size() + defaultValue->size() + 4; }

  std::string name;
  bool isId = false;
  bool refersToIds = false;                 // IDREF or IDREFS
  bool tokenized = false;                   // any type but CDATA: runs of spaces collapse
  std::optional<std::string> defaultValue;  // marked, see kReferenceMark
};

struct ElementRules {
  bool changesAttributes() const { return anyTokenized || !defaults.empty(); }

  std::string name;
  Declarations<AttributeRule> attributes;
  std::vector<const AttributeRule*> defaults;
  bool anyTokenized = false;
};

// A document type declaration, and what it declares in the parts that were read.
struct Dtd {
  bool declaresAnything() const { return subset || hasExternalParts; }
  const AttributeRule* rule(std::string_view element, std::string_view attribute) const {
    const ElementRules* rules = elements.find(element);
    return rules ? rules->attributes.find(attribute) : nullptr;
  }

  std::string name;
  std::optional<std::string> publicId;
  std::optional<std::string> systemId;
  std::optional<std::string> subset;
  Declarations<Entity> entities;
  Declarations<Entity> parameters;
  Declarations<ElementRules> elements;
  std::vector<Error> warnings;
  bool hasExternalParts = false;  // that were read
  // An external subset or a parameter entity may declare what we have not seen.
  bool mayDeclareMore = false;
};

}  // namespace luxml::scan
