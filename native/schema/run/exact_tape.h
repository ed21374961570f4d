#pragma once

#include "base/tape.h"
#include "schema/model/schema.h"
#include "schema/types/value_checker.h"

namespace luxml::schema {

// A step is in the low bits of a word. Above them:
// - Open has its flags, and then the index of the content model's leaf that matched the element.
// - Attribute has its index among those of the element's type.
// Attribute, Value and Text are followed by a text, and OtherAttribute by its name and a text.
enum class ExactStep : uint32_t { Open, Attribute, OtherAttribute, Value, Text, Close };
constexpr uint32_t kExactStepBits = 3;
// With HasName and HasType, the element's name and that of its xsi:type follow.
enum class OpenFlag : uint32_t { HasName = 1, HasType = 2, IsNil = 4 };
constexpr uint32_t kOpenFlagBits = 3;

// "{uri}local", or "local" for a name in no namespace. Every name on the tape is written so.
std::string expandedName(std::string_view uri, std::string_view local);

// A valid document on its way to src/schema/typed/reader.ts. It says what the validator matched, and knows no keys.
class ExactTape {
 public:
  explicit ExactTape(Tape& tape) : tape_(tape) {}

  // `name` is empty where the leaf takes only one, and `type` where there is no xsi:type.
  void open(ContentModel::Index leaf, std::string_view name, std::string_view type, bool isNil);
  void attribute(size_t index, std::string_view value) { add(ExactStep::Attribute, index, value); }
  void otherAttribute(std::string_view name, std::string_view value) {
    add(ExactStep::OtherAttribute, 0, name);
    tape_.addText(value);
  }
  void value(std::string_view value) { add(ExactStep::Value, 0, value); }
  void text(std::string_view text) { add(ExactStep::Text, 0, text); }
  void close() { tape_.add(static_cast<uint32_t>(ExactStep::Close)); }

 private:
  void add(ExactStep step, size_t number, std::string_view text) {
    tape_.add(static_cast<uint32_t>(number) << kExactStepBits | static_cast<uint32_t>(step));
    tape_.addText(text);
  }

  Tape& tape_;
};

// Replaces each QName in a valid value with its expanded name, since the prefix means nothing outside the document.
class NameExpander {
 public:
  NameExpander(const ValueContext& context, Budget& budget) : context_(context), checker_(context, budget) {}

  // The result lasts until the next call. `given` is the default or the fixed value, if there is one.
  std::string_view expand(const SimpleType& type, std::string_view text, const GivenValue* given) {
    const bool isPlain = type.variety == Variety::Atomic && type.primitive < Primitive::QName;
    return isPlain ? text : expandAny(type, text, given);
  }
  // A name whose prefix is not declared stays as it is.
  std::string expandName(std::string_view name) const;

 private:
  std::string_view expandAny(const SimpleType& type, std::string_view text, const GivenValue* given);
  void append(const SimpleType& type, std::string_view text);

  const ValueContext& context_;
  ValueChecker checker_;
  std::string expanded_;
};

}  // namespace luxml::schema
