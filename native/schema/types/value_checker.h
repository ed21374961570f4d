#pragma once

#include <unordered_map>

#include "regex/tester.h"
#include "schema/types/budget.h"
#include "schema/types/simple_type.h"

namespace luxml::schema {

// What a value can refer to, where it stands.
class ValueContext {
 public:
  virtual ~ValueContext() = default;
  // Nothing if the prefix is not bound. "" is the default namespace.
  virtual std::optional<std::string_view> uriOf(std::string_view prefix) const = 0;
  virtual bool hasNotation(std::string_view uri, std::string_view local) const = 0;
  virtual bool hasUnparsedEntity(std::string_view name) const = 0;
};

// The view points into `text` or into `scratch`.
std::string_view normalised(std::string_view text, WhiteSpace rule, std::string& scratch);

// Checks texts against simple types, for one thread. Its results last until the next check.
class ValueChecker {
 public:
  struct Identifier {
    bool isReference;
    std::string name;
  };

  ValueChecker(const ValueContext& context, Budget& budget);

  // `unchecked` are facets to pass over.
  bool check(const SimpleType& type, std::string_view given, bool wantsKey, uint16_t unchecked = 0);

  // After a failure: "which is not a date".
  std::string reason() const;

  std::string_view text;  // normalised
  std::string key;        // if it was wanted: see appendKey
  std::vector<Identifier> identifiers;

 private:
  enum class Cause : uint8_t { Form, Facet, Prefix, Notation, Entity };
  struct Failure {
    const SimpleType* type;
    Cause cause;
    Facet facet;
    const Patterns* patterns;
    uint64_t count;
    std::optional<std::string> item;
  };

  bool checkAny(const SimpleType& type, std::string_view given, bool wantsKey, uint16_t facets);
  bool checkAtom(const SimpleType& type, bool wantsKey, uint16_t facets);
  bool checkList(const SimpleType& type, bool wantsKey, uint16_t facets);
  bool checkUnion(const SimpleType& type, std::string_view given, bool wantsKey);
  bool checkName(const SimpleType& type, Atom& atom);
  bool checkLength(const SimpleType& type, uint16_t facets, uint64_t length);
  bool checkSize(const SimpleType& type, uint16_t facets, const Atom& atom);
  bool checkPatterns(const SimpleType& type);
  bool fail(const SimpleType& type, Cause cause, Facet facet = {}, uint64_t count = 0);
  std::string facetReason() const;

  const ValueContext& context_;
  Budget& budget_;
  regex::Spend spend_;
  std::unordered_map<const regex::Program*, regex::Tester> testers_;
  std::string scratch_;
  Failure failure_{};
};

// `"a", "b" or "c"`, cut short if there are many.
std::string listOf(const std::vector<std::string>& items, size_t total);
constexpr size_t kMostListed = 12;

}  // namespace luxml::schema
