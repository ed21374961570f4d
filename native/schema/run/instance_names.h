#pragma once

#include <map>

#include "schema/model/schema.h"

namespace luxml::schema {

// What the names of an instance mean to a schema, under the declarations in scope.
class InstanceNames {
 public:
  // The attributes that no schema declares.
  enum class Role : uint8_t { Plain, Declaration, Type, Nil, Hint };

  struct Meaning {
    QualifiedName name;
    Role role = Role::Plain;
    bool isBound = true;
    uint64_t version = 0;
  };

  InstanceNames(const Schema& schema, const NameTable& names) : schema_(schema), names_(names) {}

  // These last until the next call.
  const Meaning& element(NameId name) { return meaningIn(elements_, name, false); }
  const Meaning& attribute(NameId name) { return meaningIn(attributes_, name, true); }

  // `depth` is that of the element, from 1.
  void declare(std::string_view prefix, std::string_view uri, size_t depth);
  void closeTo(size_t depth) {
    while (!declared_.empty() && declared_.back().depth > depth) forgetLast();
  }
  // Nothing if the prefix is not bound.
  std::optional<std::string_view> uriOf(std::string_view prefix) const;
  // The shortest way to write a name here; without a prefix for it, `{uri}local`.
  std::string spell(const QualifiedName& name, bool isAttribute) const;

 private:
  struct Declared {
    size_t depth;
    std::string prefix;
    std::optional<std::string> hidden;
  };

  [[gnu::always_inline]] const Meaning& meaningIn(std::vector<Meaning>& known, NameId name, bool isAttribute) {
    if (name >= known.size() || known[name].version != version_) learn(known, name, isAttribute);
    return known[name];
  }
  void learn(std::vector<Meaning>& known, NameId id, bool isAttribute);
  void forgetLast();

  const Schema& schema_;
  const NameTable& names_;
  std::vector<Meaning> elements_;
  std::vector<Meaning> attributes_;
  uint64_t version_ = 1;  // grows when a prefix changes its meaning
  std::map<std::string, std::string, std::less<>> uris_;
  std::vector<Declared> declared_;
};

}  // namespace luxml::schema
