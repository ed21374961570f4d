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
    const Namespace* bound = nullptr;  // what its prefix means now
  };

  InstanceNames(const Schema& schema, const NameTable& names);

  // These last until the next call.
  const Meaning& element(NameId name) { return meaningIn(elements_, name, false); }
  const Meaning& attribute(NameId name) { return meaningIn(attributes_, name, true); }

  // `depth` is that of the element, from 1.
  void declare(std::string_view prefix, std::string_view uri, size_t depth);
  void closeTo(size_t depth) {
    for (; !declared_.empty() && declared_.back().depth > depth; declared_.pop_back()) {
      *declared_.back().binding = std::move(declared_.back().hidden);
    }
  }
  // Nothing if the prefix is not bound.
  std::optional<std::string_view> uriOf(std::string_view prefix) const;
  // The shortest way to write a name here; without a prefix for it, `{uri}local`.
  std::string spell(const QualifiedName& name, bool isAttribute) const;

 private:
  static constexpr Namespace kUnbound = kOtherNamespace - 1;

  struct Binding {
    std::string uri;
    Namespace number;
  };
  struct Declared {
    size_t depth;
    Binding* binding;
    Binding hidden;
  };

  [[gnu::always_inline]] const Meaning& meaningIn(std::vector<Meaning>& known, NameId name, bool isAttribute) {
    if (name >= known.size() || !known[name].bound || *known[name].bound != known[name].name.uri)
      learn(known, name, isAttribute);
    return known[name];
  }
  void learn(std::vector<Meaning>& known, NameId id, bool isAttribute);
  Binding& bindingOf(std::string_view prefix);

  const Schema& schema_;
  const NameTable& names_;
  std::vector<Meaning> elements_;
  std::vector<Meaning> attributes_;
  std::map<std::string, Binding, std::less<>> bindings_;  // by prefix; none is ever removed
  std::vector<Declared> declared_;
};

}  // namespace luxml::schema
