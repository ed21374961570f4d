#pragma once

#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "dom/document.h"
#include "search/deadline.h"

namespace luxml::search {

// What elements inherit: namespaces and xml:lang. It caches the results of long walks up the ancestors, so that asking
// about every node of a deep tree takes linear time.
class Scopes {
 public:
  Scopes(const NameTable& names, Deadline& deadline) : names_(names), deadline_(deadline) {}

  // The namespace of a name used at `element`; "" if it has none. Not for an attribute without a prefix.
  const char* uriOf(const dom::Node& element, NameId name);
  // Null if no xml:lang applies.
  const char* languageOf(const dom::Node& node);
  // The declarations that give `element` its namespace nodes, but for "xml". Nearest first.
  std::vector<const dom::Attribute*> declarationsAt(const dom::Node& element);

 private:
  // As the name of an attribute to look for, it stands for every namespace declaration.
  static constexpr NameId kAnyDeclaration = UINT32_MAX;

  struct Found {
    const dom::Node* element = nullptr;
    const dom::Attribute* attribute = nullptr;
  };
  using Key = std::pair<const dom::Node*, NameId>;
  struct KeyHash {
    size_t operator()(const Key& key) const { return reinterpret_cast<uintptr_t>(key.first) * 31 + key.second; }
  };

  const dom::Attribute* findAt(const dom::Node& node, NameId name);
  const dom::Attribute* findAmongMany(const dom::Node& element, NameId name);
  Found nearest(const dom::Node* node, NameId name);
  Found nearestRemembered(const dom::Node* node, NameId name);

  const NameTable& names_;
  Deadline& deadline_;
  std::string_view recentPrefix_ = ":";  // which no name has
  NameId recentDeclaration_ = kNoName;
  Key recentParent_{};
  Found recentFound_;
  std::unordered_map<Key, Found, KeyHash> remembered_;
  // For elements with many attributes: those that are inherited. The name kNoName says that an element is listed.
  std::unordered_map<Key, const dom::Attribute*, KeyHash> many_;
};

}  // namespace luxml::search
