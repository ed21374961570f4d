#include "schema/run/validator.h"

#include "base/characters.h"

namespace luxml::schema {
namespace {

// Each element, and each byte of a value, earns more.
constexpr uint64_t kSteps = 100'000'000;
constexpr uint64_t kStepsPerElement = 2000;
constexpr uint64_t kStepsPerByte = 200;

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && isSpace(text.front())) text.remove_prefix(1);
  while (!text.empty() && isSpace(text.back())) text.remove_suffix(1);
  return text;
}

}  // namespace

Validator::Validator(const Schema& schema, const NameTable& names, const Request& request, Faults& faults, Tape& tape)
    : schema_(schema),
      names_(names),
      request_(request),
      faults_(faults),
      isReading_(request.reading != Reading::None),
      budget_(
          kSteps,
          "validation takes too long: the schema's counts, patterns or keys allow too many readings of this document"),
      meanings_(schema, names),
      matcher_(budget_),
      checker_(*this, budget_),
      expander_(*this, budget_),
      identities_(faults, budget_) {
  if (request.reading == Reading::Typed) typed_.emplace(tape);
  if (request.reading == Reading::Exact) exact_.emplace(tape);
}

void Validator::open(NameId name, const Attributes& attributes, Offset start) {
  budget_.earn(kStepsPerElement);
  faults_.open(latestName_ = name, start);
  const Special special = attributes.empty() ? Special{} : readSpecial(attributes);
  const InstanceNames::Meaning& meaning = meanings_.element(name);
  if (!meaning.isBound) faults_.add("the prefix of " + faults_.tag() + " is not declared");
  const Match match = meaning.isBound ? matchChild(levels_.back(), meaning.name) : Match{};
  Level& level = levels_.emplace_back();
  level.element = match.element;
  if (match.processing != Processing::Skip) chooseType(level, match, special, meaning.name);
  if (identities_.isActive() || (level.element && !level.element->constraints.empty()))
    identities_.open(meaning.name, level.element);
  if (typed_ && match.isWild) {
    const ComplexType& parent = *asComplex(*levels_[levels_.size() - 2].type);
    typed_->open(keyOfWild(parent, "", name, uriOf(names_[name].prefix()).value_or("")), false);
  } else if (typed_) {
    typed_->open(meaning.name.local, match.repeats);
  } else if (exact_) {
    recordOpen(meaning.name, special);
  }

  const ComplexType* complex = level.type ? asComplex(*level.type) : nullptr;
  if (!attributes.empty() || (complex && complex->expectedCount > 0)) {
    checkAttributes(level, attributes, !level.type || (complex && (!level.element || level.element->type != complex)));
  }
  if (!level.type) return;
  level.simple = valueTypeOf(*level.type);
  level.content = level.isNil ? Content::Empty : complex ? complex->content : Content::Simple;
  if (level.content >= Content::Elements) level.children = matcher_.begin(complex->model);
  level.keepsText = (level.element && level.element->value) || identities_.wantsContent() ||
                    (level.simple && (isReading_ || !level.simple->takesAll()));
  text_.clear();
}

// Declarations come first, since they hold for the names of their own tag.
Validator::Special Validator::readSpecial(const Attributes& attributes) {
  for (const scan::TokenAttribute& attribute : attributes) {
    if (meanings_.attribute(attribute.name).role != Role::Declaration) continue;
    meanings_.declare(names_[attribute.name].declaredPrefix(), attribute.value, levels_.size());
  }
  Special special;
  for (const scan::TokenAttribute& attribute : attributes) {
    const Role role = meanings_.attribute(attribute.name).role;
    if (role == Role::Type) special.type = &attribute;
    if (role == Role::Nil) special.nil = &attribute;
  }
  return special;
}

void Validator::chooseType(Level& level, const Match& match, const Special& special, const QualifiedName& name) {
  if (!level.element && !special.type && match.processing == Processing::Strict) return refuseUndeclared(name);
  if (level.element && level.element->isAbstract)
    return faults_.add(faults_.tag() + " is abstract, expected an element that stands for it");
  level.type = special.type    ? namedType(level, trimmed(special.type->value))
               : level.element ? level.element->type
                               : schema_.anyType;
  if (level.type && !level.type->isSimple && asComplex(*level.type)->isAbstract) {
    faults_.add(faults_.tag() + " has the abstract type " + quoted(level.type->name) +
                ", expected an xsi:type that is derived from it");
    level.type = nullptr;
  }
  if (special.nil && level.element) readNil(level, trimmed(special.nil->value));
}

// Null after a fault.
const Type* Validator::namedType(const Level& level, std::string_view text) {
  const auto refuse = [&](const std::string& reason) {
    faults_.add(subject("xsi:type") + " is " + quoted(text) + ", which " + reason, "type");
    return nullptr;
  };
  const size_t colon = text.find(':');
  const auto uri = uriOf(colon == std::string_view::npos ? "" : text.substr(0, colon));
  if (!uri) return refuse("has a prefix that is not declared");
  const Type* type = isQualifiedName(text) ? schema_.findType(*uri, text.substr(colon + 1)) : nullptr;
  if (!type) return refuse("is no type of the schema");
  if (!level.element) return type;
  const Type& declared = *level.element->type;
  budget_.spend(static_cast<uint64_t>(type->depth) * (declared.isSimple ? asSimple(declared)->weight : 1));
  if (derivesFrom(*type, declared, level.element->block | (declared.isSimple ? 0 : asComplex(declared)->block)))
    return type;
  const std::string base = declared.name.empty() ? "the element's type" : quoted(declared.name);
  return refuse(derivesFrom(*type, declared, 0) ? "the schema blocks in place of " + base
                                                : "is not derived from " + base);
}

void Validator::readNil(Level& level, std::string_view text) {
  level.isNil = text == "true" || text == "1";
  const std::optional<GivenValue>& value = level.element->value;
  if (!level.isNil && text != "false" && text != "0") {
    faults_.add(subject("xsi:nil") + " is " + quoted(text) + ", expected true or false", "nil");
  } else if (!level.element->isNillable) {
    faults_.add(faults_.tag() + " has xsi:nil, but is not nillable", "nil");
    level.type = nullptr;
  } else if (level.isNil && value && value->isFixed) {
    faults_.add(faults_.tag() + " is nil, expected its fixed value " + quoted(value->text));
  }
}

void Validator::addText(std::string_view text) {
  Level& level = levels_.back();
  if (text.empty() || levels_.size() == 1) return;
  if (level.content == Content::Empty || (level.content == Content::Elements && !isBlank(text))) {
    return refuseContent(level, isBlank(text) ? "white space" : "the text " + quoted(trimmed(text)), 0);
  }
  if (level.keepsText && !level.hasChildren) text_ += text;
  if (level.content == Content::Mixed) recordText(text);
}

void Validator::recordText(std::string_view text) {
  if (typed_) typed_->text(text);
  if (exact_) exact_->text(text);
}

// Once for each element, which is `outwards` of the innermost.
void Validator::refuseContent(Level& level, const std::string& found, size_t outwards) {
  if (std::exchange(level.hasContentFault, true)) return;
  const char* expected = level.isNil                          ? "nothing, since it is nil"
                         : level.content == Content::Empty    ? "nothing"
                         : level.content == Content::Elements ? "only elements"
                                                              : "only text";
  faults_.add(faults_.tag(outwards) + " has " + found + ", expected " + expected);
}

void Validator::close() {
  Level& level = levels_.back();
  Identities::Value value{nullptr, {}, level.type != nullptr};
  if (level.type) value = checkContent(level);
  if (identities_.isActive()) {
    value.isNil = level.isNil;
    value.isNillable = level.element && level.element->isNillable;
    identities_.close(value);
  }
  if (typed_) typed_->close(level.isNil);
  if (exact_) exact_->close();
  if (level.children.model) matcher_.end(level.children);
  levels_.pop_back();
  meanings_.closeTo(levels_.size() - 1);
  faults_.close();
}

Identities::Value Validator::checkContent(Level& level) {
  if (level.children.model && level.grace == 0 && !matcher_.canEnd(level.children)) {
    faults_.add(faults_.tag() + (level.hasChildren ? " ends too soon" : " is empty") + ", expected " +
                expectedIn(level, nullptr));
  }
  if (level.isNil || !level.keepsText || level.hasContentFault)
    return {level.simple ? &checker_.key : nullptr, {}, level.hasContentFault};
  const GivenValue* given = level.element && level.element->value ? &*level.element->value : nullptr;
  const bool takesDefault = given && text_.empty() && !level.hasChildren;
  const std::string_view text = takesDefault ? given->text : text_;
  if (!level.simple) {
    if (given && given->isFixed && (level.hasChildren || text != given->text)) {
      faults_.add(faults_.tag() + (level.hasChildren ? " has elements" : " is " + quoted(text)) +
                  ", expected its fixed value " + quoted(given->text));
    }
    if (takesDefault) recordText(text);
    return {nullptr, {}};
  }
  const Identities::Value value = checkValue(*level.simple, text, given, identities_.wantsContent(), "");
  if (exact_) exact_->value(expander_.expand(*level.simple, value.text, given));
  if (!typed_) return value;
  // What xsi:type narrows keeps the JavaScript type that was declared.
  const SimpleType* declared = level.element ? valueTypeOf(*level.element->type) : nullptr;
  typed_->value((declared && declared->base ? declared : level.simple)->scalar, value.text);
  return value;
}

Identities::Value Validator::checkValue(const SimpleType& type, std::string_view text, const GivenValue* given,
                                        bool wantsKey, std::string_view attribute) {
  const bool isFixed = given && given->isFixed;
  const auto refuse = [&](const std::string& reason) {
    const std::string shown =
        text.empty() ? "empty" : quoted(type.primitive == Primitive::String ? text : trimmed(text));
    faults_.add(subject(attribute) + " is " + shown + ", " + reason, attribute.substr(attribute.find(':') + 1));
    return Identities::Value{&checker_.key, {}, true};
  };
  budget_.earn(kStepsPerByte * (text.size() + 1));
  // The schema's own value may use prefixes that the instance lacks.
  if (given && text.data() == given->text.data() && type.primitive >= Primitive::QName) return {&given->key, text};
  if (!checker_.check(type, text, wantsKey || isFixed)) return refuse(checker_.reason());
  // With xsi:type, the value may be of another kind than the one that was fixed.
  const bool isOfOtherKind = isFixed && checker_.key[0] != given->key[0];
  if (isFixed && (isOfOtherKind ? checker_.text != given->text : checker_.key != given->key)) {
    return refuse("expected its fixed value " + quoted(given->text));
  }
  for (ValueChecker::Identifier& identifier : checker_.identifiers) {
    if (identifier.isReference) {
      if (ids_.count(identifier.name) == 0) earlyReferences_.emplace_back(std::move(identifier.name), faults_.here());
    } else if (!ids_.insert(std::move(identifier.name)).second) {
      return refuse("which is already the ID of another element");
    }
  }
  return {&checker_.key, checker_.text};
}

// What a wildcard allows must not pass for a declared namesake. `mark` is "@" for an attribute.
std::string_view Validator::keyOfWild(const ComplexType& type, std::string_view mark, NameId id, std::string_view uri) {
  const auto [entry, isNew] = declaredKeys_.try_emplace(&type);
  std::unordered_set<std::string>& keys = entry->second;
  if (isNew) {
    for (const AttributeUse& use : type.attributes) keys.insert("@" + std::string(use.declaration->name.local));
    for (const ContentModel::Entry& child : type.model.entries) keys.emplace(child.element->name.local);
  }
  const Name& name = names_[id];
  if (keys.count(std::string(mark).append(name.local())) == 0) return name.local();
  return *otherKeys_
              .insert(name.prefixSize > 0 ? std::string(name.text())
                                          : "{" + std::string(uri).append("}").append(name.local()))
              .first;
}

std::string Validator::subject(std::string_view attribute) const {
  return attribute.empty() ? faults_.tag() : "the attribute " + quoted(attribute) + " of " + faults_.tag();
}

void Validator::finish() {
  if (!levels_[0].hasChildren) faults_.add("the document has no root element");
  for (const auto& [name, spot] : earlyReferences_) {
    if (ids_.count(name) == 0)
      faults_.addAt(spot, "this element refers to " + quoted(name) + ", which is the ID of no element");
  }
}

bool Validator::hasNotation(std::string_view uri, std::string_view local) const {
  return schema_.notations.count(schema_.findName(uri, local).symbol) > 0;
}

bool Validator::hasUnparsedEntity(std::string_view name) const {
  const scan::Entity* entity = dtd ? dtd->entities.find(name) : nullptr;
  return entity && entity->unparsed;
}

}  // namespace luxml::schema
