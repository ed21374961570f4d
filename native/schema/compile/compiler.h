#pragma once

#include "schema/compile/library.h"
#include "schema/model/schema.h"
#include "schema/types/value_checker.h"

namespace luxml::schema {

// Throws an Error with its file and place, unless the files make a valid schema.
std::shared_ptr<const Schema> compile(const std::vector<scan::ExternalFile>& roots, const FileSource& source,
                                      bool keepsDocumentation = false);

// Makes the components of the tags. An element's complex type is only filled in later, so nothing recurses along the
// elements that can nest in an instance.
class Compiler : private ValueContext {
 public:
  Compiler(Schema& schema, const Library& library, Budget& budget)
      : schema_(schema), library_(library), budget_(budget), checker_(*this, budget) {}

  void run();

 private:
  struct Attributes {
    std::vector<AttributeUse> uses;
    std::set<Symbol> prohibited;
    std::optional<Wildcard> wildcard;
  };

  // While it lives, a definition is being made, and a reference to that is a circle.
  class Making {
   public:
    Making(Compiler& compiler, const Tag& tag);
    Making(const Making&) = delete;
    Making& operator=(const Making&) = delete;
    ~Making() { stack_.pop_back(); }

   private:
    std::vector<const Tag*>& stack_;
  };

  // compiler.cpp
  void define(const Tag& tag);
  void keepDocumentation(const Tag& tag, const void* component);
  void keepNotes();
  void checkLater(const Tag& tag, std::function<void()> check) { checks_.emplace_back(&tag, std::move(check)); }
  static uint32_t checkDepth(const Tag& tag, uint32_t depth);
  QualifiedName nameOf(const Tag& tag, std::string_view formDefault = "");
  static uint8_t derivationsOf(const Tag& tag, std::string_view attribute);
  const Type& typeNamed(const Tag& tag, std::string_view name);
  const Type& typeOf(const Tag& definition);
  const Type* declaredType(const Tag& tag, std::string_view attribute);
  bool checkValue(const Tag& tag, const SimpleType& type, std::string_view text, uint16_t unchecked = 0);
  std::optional<GivenValue> givenValue(const Tag& tag, const SimpleType& type);
  std::optional<std::string_view> uriOf(std::string_view prefix) const override { return valueTag_->uriOf(prefix); }
  bool hasNotation(std::string_view uri, std::string_view local) const override {
    return library_.find("notation", {uri, local});
  }
  bool hasUnparsedEntity(std::string_view /*name*/) const override { return true; }

  // simple_types.cpp
  const SimpleType& simpleType(const Tag& tag);
  static const SimpleType& expectSimple(const Tag& tag, const Type* type, std::string_view attribute, uint8_t way = 0);
  SimpleType listType(const Tag& tag);
  SimpleType unionType(const Tag& tag);
  static void checkUsable(const Tag& tag, const SimpleType& type);

  // facets.cpp
  SimpleType restricted(const Tag& tag, const SimpleType& base);
  void readFacet(const Tag& tag, Facet facet, const SimpleType& base, Facets& facets);
  void readBound(const Tag& tag, Facet facet, const SimpleType& base, Facets& facets);
  regex::Program readPattern(const Tag& tag);

  // complex_types.cpp
  ComplexType& complexType(const Tag& tag);
  const Type& completed(const Type& type);
  void complete(const Tag& tag, ComplexType& type);
  void readSimpleContent(const Tag& tag, ComplexType& type);
  void readElementContent(const Tag& tag, bool isMixed, ComplexType& type);
  void extendContent(const Tag& tag, const ComplexType& base, ComplexType& type);
  void checkContentRestriction(const Tag& tag, const ComplexType& base, const ComplexType& type);

  // attributes.cpp
  const AttributeDeclaration& attribute(const Tag& tag);
  void readUse(const Tag& tag, Attributes& attributes);
  Attributes attributesIn(const Tag& tag);
  const Attributes& attributeGroup(const Tag& tag);
  void setAttributes(const Tag& tag, ComplexType& type);
  void settleUses(const Tag& tag, std::vector<AttributeUse>& uses);
  static void checkAttributeRestriction(const Tag& tag, const Attributes& base, const Attributes& derived,
                                        bool isOfAnyType);

  // particles.cpp
  const Particle* particle(const Tag& tag);
  Particle term(const Tag& tag);
  const Particle& group(const Tag& tag);
  const Particle& add(const Tag& tag, Particle particle);
  Wildcard wildcard(const Tag& tag);
  std::vector<const Tag*> selfReferences(const Tag& tag);

  // elements.cpp
  ElementDeclaration& element(const Tag& tag);
  void checkElement(const Tag& tag, ElementDeclaration& element);
  void findSubstitutes();
  const IdentityConstraint& constraint(const Tag& tag);

  Schema& schema_;
  const Library& library_;
  Budget& budget_;
  ValueChecker checker_;
  const Tag* valueTag_ = nullptr;  // holds the value that is being checked
  std::vector<const Tag*> making_;

  std::unordered_map<const Tag*, const SimpleType*> simpleTypes_;
  std::unordered_map<const Tag*, ComplexType*> complexTypes_;
  std::unordered_map<const Type*, const Tag*> incomplete_;
  std::vector<std::pair<const Tag*, ComplexType*>> complexInOrder_;
  std::unordered_map<const Tag*, ElementDeclaration*> elements_;
  std::vector<std::pair<const Tag*, ElementDeclaration*>> elementsInOrder_;
  std::unordered_map<const Tag*, const AttributeDeclaration*> attributes_;
  std::unordered_map<const Tag*, Attributes> attributeGroups_;
  std::unordered_map<const Tag*, const Particle*> groups_;
  std::unordered_map<const Tag*, IdentityConstraint*> constraints_;
  std::vector<std::pair<const Tag*, std::function<void()>>> checks_;  // they need every component
};

}  // namespace luxml::schema
