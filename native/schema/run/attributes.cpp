// The validator's attributes.
#include "base/sort.h"
#include "schema/run/validator.h"

namespace luxml::schema {

// `showsType`: an xsi:type tells a program something that the declaration does not.
void Validator::checkAttributes(const Level& level, const Attributes& attributes, bool showsType) {
  const ComplexType* type = level.type ? asComplex(*level.type) : nullptr;
  usesSeen_.clear();
  bool hasId = false;
  for (const scan::TokenAttribute& attribute : attributes) {
    const InstanceNames::Meaning& meaning = meanings_.attribute(attribute.name);
    const std::string_view written = names_[attribute.name].text();
    if (meaning.role == Role::Type && typed_ && showsType) {
      const bool isTaken =
          type && std::any_of(type->attributes.begin(), type->attributes.end(),
                              [](const AttributeUse& use) { return use.declaration->name.local == "type"; });
      typed_->attribute(isTaken ? "xsi:type" : "type", Scalar::String, attribute.value);
    }
    if (meaning.role != Role::Plain) {
      if (exact_) recordInstanceAttribute(meaning, attribute.value);
      continue;
    }
    if (!meaning.isBound) {
      faults_.add("the prefix of " + subject(written) + " is not declared", meaning.name.local);
      continue;
    }
    const AttributeUse* use = type ? type->useOf(meaning.name.symbol) : nullptr;
    if (use && (use->isRequired || use->value)) usesSeen_.push_back(use);
    const AttributeDeclaration* declared = use          ? use->declaration
                                           : level.type ? undeclaredAttribute(type, meaning.name, written)
                                                        : nullptr;
    if (declared && declared->type->form == Form::Id && type) {
      const auto isId = [](const AttributeUse& other) { return other.declaration->type->form == Form::Id; };
      if (!use && (std::exchange(hasId, true) || std::any_of(type->attributes.begin(), type->attributes.end(), isId))) {
        faults_.add(subject(written) + " is an ID, and the element's type has another", meaning.name.local);
      }
    }
    const GivenValue* given = use ? use->value : declared && declared->value ? &*declared->value : nullptr;
    const bool isSkipped = !use && type && type->anyAttribute && type->anyAttribute->processing == Processing::Skip;
    if (isSkipped && identities_.isActive() && identities_.wantsAttribute(meaning.name))
      identities_.takeAttribute({nullptr, {}});
    QualifiedName name = meaning.name;
    if (typed_ && type && !use) name.local = keyOfWild(*type, "@", attribute.name, "");
    checkAttribute(name, written, attribute.value, declared ? *declared->type : anySimpleType_, given);
  }
  if (type && usesSeen_.size() < type->expectedCount) addMissingAttributes(*type);
}

void Validator::checkAttribute(const QualifiedName& name, std::string_view written, std::string_view text,
                               const SimpleType& type, const GivenValue* given) {
  const bool isField = identities_.isActive() && identities_.wantsAttribute(name);
  if (!isField && !isReading_ && !given && type.takesAll()) return;
  const Identities::Value value = checkValue(type, text, given, isField, written);
  if (isField) identities_.takeAttribute(value);
  if (typed_) typed_->attribute(name.local, type.scalar, value.text);
  if (exact_) recordAttribute(name, written, expander_.expand(type, value.text, given));
}

// Null if there is no declaration to check it against.
const AttributeDeclaration* Validator::undeclaredAttribute(const ComplexType* type, const QualifiedName& name,
                                                           std::string_view written) {
  if (type && type->anyAttribute && type->anyAttribute->allows(name.uri)) {
    const Processing processing = type->anyAttribute->processing;
    const AttributeDeclaration* global =
        processing == Processing::Skip ? nullptr : findIn(schema_.globalAttributes, name.symbol);
    if (!global && processing == Processing::Strict)
      faults_.add("the schema does not declare " + subject(written), name.local);
    return global;
  }
  const std::string message = faults_.tag() + " has the attribute " + quoted(written) + ", expected ";
  budget_.spend(type ? type->attributes.size() : 0);
  for (size_t at = 0; type && at < type->attributes.size(); at++) {
    const QualifiedName& declared = type->attributes[at].declaration->name;
    if (declared.local != name.local) continue;
    const std::string_view uri = schema_.uriText(declared.uri);
    std::string advice = uri.empty() ? "it without a prefix" : "it with a prefix for the namespace \"";
    if (!uri.empty()) advice.append(uri).append("\"");
    faults_.add(message + advice, name.local);
    return nullptr;
  }
  std::vector<std::string> shown;
  for (size_t at = 0; type && at < std::min(type->attributes.size(), kMostListed); at++) {
    shown.push_back('"' + meanings_.spell(type->attributes[at].declaration->name, true) + '"');
  }
  const std::string expected = shown.empty() ? "none" : listOf(shown, type->attributes.size());
  faults_.add(message + expected, name.local);
  return nullptr;
}

void Validator::addMissingAttributes(const ComplexType& type) {
  budget_.spend(type.attributes.size());
  stableSort(usesSeen_);
  for (const AttributeUse& use : type.attributes) {
    if (!(use.isRequired || use.value) || std::binary_search(usesSeen_.begin(), usesSeen_.end(), &use)) continue;
    const AttributeDeclaration& declared = *use.declaration;
    if (use.isRequired) {
      faults_.add(faults_.tag() + " lacks the required attribute \"" + meanings_.spell(declared.name, true) + '"');
    } else if (isReading_ || identities_.isActive() || declared.type->form != Form::Any ||
               declared.type->variety != Variety::Atomic) {
      checkAttribute(declared.name, declared.name.local, use.value->text, *declared.type, use.value);
    }
  }
}

}  // namespace luxml::schema
