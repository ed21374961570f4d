#pragma once

#include "schema/model/schema.h"
#include "schema/run/faults.h"

namespace luxml::schema {

// Checks key, keyref and unique as the elements go by. It hears of those only in which a constraint holds.
class Identities {
 public:
  // A null `key` is for content that is no single value.
  struct Value {
    const std::string* key;
    std::string_view text;
    bool isFaulty = false;  // which has been reported
    bool isNil = false;
    bool isNillable = false;
  };

  Identities(Faults& faults, Budget& budget) : faults_(faults), budget_(budget) {}

  bool isActive() const { return !names_.empty(); }
  void open(const QualifiedName& name, const ElementDeclaration* declaration);
  // These two are about the element that was opened last.
  bool wantsAttribute(const QualifiedName& name);
  void takeAttribute(const Value& value);
  bool wantsContent() const { return !awaited_.empty() && awaited_.back().depth == names_.size(); }
  void close(const Value& content);

 private:
  struct Reference {
    std::string key;
    std::string shown;
    Faults::Spot spot;
  };
  // For a key that comes from below: the element that has it, and whether another has it too.
  struct Origin {
    uint64_t serial;
    bool isAmbiguous;
  };
  struct Scope {
    const IdentityConstraint* constraint;
    size_t depth;
    uint64_t serial;
    std::unordered_set<std::string> keys;
    std::vector<Reference> references;
    std::unordered_map<std::string, Origin> keysBelow;
  };
  struct Field {
    bool isSet = false;
    std::string key;
    std::string shown;
  };
  // An element that a selector has matched.
  struct Target {
    size_t scope;
    size_t depth;
    std::vector<Field> fields;
    bool isVoid = false;
  };
  struct Slot {
    size_t target;
    size_t field;
    size_t depth;
  };

  bool leadsHere(const Path& path, size_t from);
  void fill(const Slot& slot, const Value& value);
  void finish(const Target& target);
  void finishScopes();
  const Scope* keyBeside(const Scope& reference);
  void handUp(const Scope& scope);

  Faults& faults_;
  Budget& budget_;
  std::vector<QualifiedName> names_;
  uint64_t serial_ = 0;
  std::vector<Scope> scopes_;
  std::vector<Target> targets_;
  std::vector<Slot> awaited_;         // fields that are the content of open elements
  std::vector<Slot> attributeSlots_;  // those that the latest attribute fills
};

}  // namespace luxml::schema
