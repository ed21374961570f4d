#pragma once

#include "scan/dtd.h"
#include "scan/token.h"
#include "schema/run/content_matcher.h"
#include "schema/run/exact_tape.h"
#include "schema/run/faults.h"
#include "schema/run/identities.h"
#include "schema/run/instance_names.h"
#include "schema/run/request.h"
#include "schema/run/typed_tape.h"
#include "schema/types/value_checker.h"

namespace luxml::schema {

// Checks one instance, whose elements and texts come from a scanner or from a tree. It keeps its own stack.
class Validator : private ValueContext {
 public:
  using Attributes = std::vector<scan::TokenAttribute>;

  // All of these outlive it. It writes to the tape if the request asks for a reading.
  Validator(const Schema& schema, const NameTable& names, const Request& request, Faults& faults, Tape& tape);

  // For a prefix that is bound around the root.
  void declare(std::string_view prefix, std::string_view uri) { meanings_.declare(prefix, uri, 0); }
  void open(NameId name, const Attributes& attributes, Offset start);
  [[gnu::always_inline]] void text(std::string_view text, bool isKnownBlank) {
    if (!isKnownBlank || levels_.back().content != Content::Elements) addText(text);
  }
  // White space beside an element, which a tree has dropped. Only a reading of mixed content has a use for it.
  void droppedBlank(std::string_view text) {
    if (levels_.back().content == Content::Mixed && levels_.size() > 1 && !text.empty()) recordText(text);
  }
  void close();
  void finish();

  std::shared_ptr<const scan::Dtd> dtd;

 private:
  using Role = InstanceNames::Role;

  struct Level {
    const ElementDeclaration* element = nullptr;
    const Type* type = nullptr;  // null where nothing is checked
    const SimpleType* simple = nullptr;
    ContentMatcher::State children{};  // its model is null if there can be none
    Content content = Content::Mixed;
    uint8_t grace = 0;  // after a fault, the children that have to fit before their order is judged again
    bool isNil = false;
    bool keepsText = false;
    bool hasChildren = false;
    bool hasContentFault = false;
  };

  // What a parent makes of a child.
  struct Match {
    const ElementDeclaration* element = nullptr;
    Processing processing = Processing::Skip;
    bool repeats = false;
    bool isWild = false;
  };

  struct Special {
    const scan::TokenAttribute* type = nullptr;
    const scan::TokenAttribute* nil = nullptr;
  };

  // validator.cpp
  Special readSpecial(const Attributes& attributes);
  void chooseType(Level& level, const Match& match, const Special& special, const QualifiedName& name);
  const Type* namedType(const Level& level, std::string_view text);
  void readNil(Level& level, std::string_view text);
  void addText(std::string_view text);
  void recordText(std::string_view text);
  void refuseContent(Level& level, const std::string& found, size_t outwards);
  Identities::Value checkContent(Level& level);
  Identities::Value checkValue(const SimpleType& type, std::string_view text, const GivenValue* given, bool wantsKey,
                               std::string_view attribute);
  std::string_view keyOfWild(const ComplexType& type, std::string_view mark, NameId name, std::string_view uri);
  std::string subject(std::string_view attribute) const;
  std::optional<std::string_view> uriOf(std::string_view prefix) const override { return meanings_.uriOf(prefix); }
  bool hasNotation(std::string_view uri, std::string_view local) const override;
  bool hasUnparsedEntity(std::string_view name) const override;

  // children.cpp
  Match matchChild(Level& parent, const QualifiedName& name);
  Match matchRoot(const QualifiedName& name);
  Match recover(Level& parent, const QualifiedName& name);
  Match matchAt(const ContentModel& model, ContentModel::Index leaf, const QualifiedName& name) const;
  std::string expectedIn(const Level& level, const QualifiedName* found);
  void refuseChild(const Level& parent, const QualifiedName& name, bool isKnown, bool isRepeat);
  std::string_view latestUri() const;
  void refuseUndeclared(const QualifiedName& name);
  std::string describeNamespace(const QualifiedName& name) const;

  // attributes.cpp
  void checkAttributes(const Level& level, const Attributes& attributes, bool showsType);
  void checkAttribute(const QualifiedName& name, std::string_view written, std::string_view text,
                      const SimpleType& type, const GivenValue* given);
  const AttributeDeclaration* undeclaredAttribute(const ComplexType* type, const QualifiedName& name,
                                                  std::string_view written);
  void addMissingAttributes(const ComplexType& type);

  // exact.cpp
  void recordOpen(const QualifiedName& name, const Special& special);
  void recordInstanceAttribute(const InstanceNames::Meaning& meaning, std::string_view text);
  void recordAttribute(const QualifiedName& name, std::string_view written, std::string_view value);

  const Schema& schema_;
  const NameTable& names_;
  const Request& request_;
  Faults& faults_;
  std::optional<TypedTape> typed_;
  std::optional<ExactTape> exact_;
  bool isReading_;  // one of those two is set
  Budget budget_;
  InstanceNames meanings_;
  ContentMatcher matcher_;
  ValueChecker checker_;
  NameExpander expander_;
  Identities identities_;
  const SimpleType& anySimpleType_ = *builtInType("anySimpleType");
  std::vector<Level> levels_{1};  // the first is the document
  std::string text_;              // of the innermost element, if it keeps it
  std::vector<const AttributeUse*> usesSeen_;
  std::unordered_set<std::string> ids_;
  std::vector<std::pair<std::string, Faults::Spot>> earlyReferences_;
  std::unordered_map<const ComplexType*, std::unordered_set<std::string>> declaredKeys_;
  std::unordered_set<std::string> otherKeys_;
  NameId latestName_ = kNoName;
};

}  // namespace luxml::schema
