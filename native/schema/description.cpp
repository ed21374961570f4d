#include "schema/description.h"

#include "schema/types/value_checker.h"

namespace luxml::schema {
namespace {

// Writes commas by itself. A flag that is false, and a text that is empty, are left out.
class JsonWriter {
 public:
  void open(char bracket) { separate() += bracket; }
  void close(char bracket) { text += bracket; }
  JsonWriter& key(std::string_view name) {
    string(name);
    text += ':';
    return *this;
  }
  void number(uint64_t value) { separate() += value == kUnbounded ? "1e999" : std::to_string(value); }
  void string(std::string_view value) {
    separate() += '"';
    for (const char byte : value) {
      const bool isSpace = byte == '\n' || byte == '\r' || byte == '\t';
      if (isSpace || byte == '"' || byte == '\\') text += '\\';
      text += !isSpace ? byte : byte == '\n' ? 'n' : byte == '\r' ? 'r' : 't';
    }
    text += '"';
  }
  void flag(std::string_view name, bool isSet) {
    if (isSet) key(name).text += "true";
  }
  void field(std::string_view name, std::string_view value) {
    if (!value.empty()) key(name).string(value);
  }
  template <typename Items, typename Write>
  void list(const Items& items, Write write) {
    open('[');
    for (const auto& item : items) write(item);
    close(']');
  }

  std::string text;

 private:
  std::string& separate() {
    if (!text.empty() && text.back() != '[' && text.back() != '{' && text.back() != ':') text += ',';
    return text;
  }
};

class Describer : private ValueContext {
 public:
  explicit Describer(const Schema& schema) : schema_(schema) {
    for (const ComplexType& type : schema.complexTypes) types_.push_back(&type);
    for (const SimpleType& type : schema.simpleTypes) types_.push_back(&type);
    for (const SimpleType* type : builtInTypes()) types_.push_back(type);
    size_t index = 0;
    for (const Type* type : types_) indexes_[type] = index++;
    index = 0;
    for (const ElementDeclaration& element : schema.elements) indexes_[&element] = index++;
    index = 0;
    for (const Particle& particle : schema.particles) indexes_[&particle] = index++;
    for (const auto& [symbol, type] : schema.globalTypes) typeSymbols_[type] = symbol;
  }

  std::string write() {
    json_.open('{');
    json_.key("types").list(types_, [&](const Type* type) { writeType(*type); });
    json_.key("elements").list(schema_.elements, [&](const ElementDeclaration& element) { writeElement(element); });
    json_.key("particles").list(schema_.particles, [&](const Particle& particle) { writeParticle(particle); });
    json_.key("attributes").list(schema_.attributes, [&](const AttributeDeclaration& attribute) {
      if (findIn(schema_.globalAttributes, attribute.name.symbol) == &attribute)
        writeAttribute({&attribute, false, attribute.value ? &*attribute.value : nullptr});
    });
    references("roots", schema_.likelyRoots);
    json_.key("prefixes").list(schema_.prefixes, [&](const auto& binding) {
      json_.list(std::array{binding.first, binding.second}, [&](const std::string& text) { json_.string(text); });
    });
    json_.close('}');
    return std::move(json_.text);
  }

 private:
  void reference(std::string_view key, const void* component) {
    if (component) json_.key(key).number(indexes_.at(component));
  }

  template <typename Component>
  void references(std::string_view key, const std::vector<const Component*>& components) {
    json_.key(key).list(components, [&](const void* component) { json_.number(indexes_.at(component)); });
  }

  void writeDocumentation(const void* component) {
    const auto found = schema_.documentation.find(component);
    if (found != schema_.documentation.end()) json_.field("documentation", found->second);
  }

  void writeName(const QualifiedName& name) {
    json_.key("uri").string(schema_.uriText(name.uri));
    json_.key("local").string(name.local);
  }

  void writeGiven(const GivenValue* given) {
    if (given) json_.key(given->isFixed ? "fixed" : "default").string(given->text);
  }

  void writeType(const Type& type) {
    json_.open('{');
    json_.key("local").string(type.name);
    if (type.isBuiltIn) json_.field("uri", kSchemaNamespace);
    if (const auto global = typeSymbols_.find(&type); global != typeSymbols_.end())
      json_.key("uri").string(schema_.uriText(schema_.namespaceOf(global->second)));
    reference("base", type.base);
    json_.key("derivation").number(type.derivation);
    writeDocumentation(&type);
    type.isSimple ? writeSimple(*asSimple(type)) : writeComplex(*asComplex(type));
    json_.close('}');
  }

  void writeSimple(const SimpleType& type) {
    const SimpleType* primitive = &type;
    while (primitive->base && primitive->base->base) primitive = asSimple(*primitive->base);
    json_.field("primitive", type.variety == Variety::Atomic ? primitive->name : "anySimpleType");
    json_.key("scalar").number(static_cast<uint64_t>(type.scalar));
    json_.flag("hasPattern", type.facets.has(Facet::Pattern));
    json_.flag("collapses", type.facets.whiteSpace == WhiteSpace::Collapse);
    reference("item", type.item);
    if (!type.members.empty()) references("members", type.members);
    const auto writeText = [&](std::string_view text) { json_.string(text); };
    if (type.facets.enumeration) json_.key("enumeration").list(type.facets.enumeration->texts, writeText);
    if (type.primitive != Primitive::Boolean || !type.facets.has(Facet::Pattern)) return;
    const auto spelling = [&](const char* word, const char* digit) {
      return checker_.check(type, word, false) ? word : digit;
    };
    json_.key("spellings").list(std::array{spelling("false", "0"), spelling("true", "1")}, writeText);
  }

  void writeComplex(const ComplexType& type) {
    json_.flag("isAbstract", type.isAbstract);
    json_.flag("isMixed", type.content == Content::Mixed);
    json_.key("block").number(type.block);
    reference("value", type.simple);
    reference("particle", type.particle);
    json_.key("attributes").list(type.attributes, [&](const AttributeUse& use) { writeAttribute(use); });
    if (type.anyAttribute) writeWildcard("anyAttribute", *type.anyAttribute);
  }

  void writeAttribute(const AttributeUse& use) {
    json_.open('{');
    writeName(use.declaration->name);
    reference("type", use.declaration->type);
    json_.flag("isRequired", use.isRequired);
    writeGiven(use.value);
    writeDocumentation(use.declaration);
    json_.close('}');
  }

  void writeWildcard(std::string_view key, const Wildcard& wildcard) {
    constexpr std::array kProcessing{"skip", "lax", "strict"};
    json_.key(key).open('{');
    json_.flag("isNegated", wildcard.isNegated);
    json_.field("processing", kProcessing[static_cast<size_t>(wildcard.processing)]);
    json_.key("uris").list(wildcard.namespaces, [&](Namespace uri) { json_.string(schema_.uriText(uri)); });
    json_.close('}');
  }

  void writeElement(const ElementDeclaration& element) {
    json_.open('{');
    writeName(element.name);
    reference("type", element.type);
    json_.flag("isGlobal", findIn(schema_.globalElements, element.name.symbol) == &element);
    json_.flag("isNillable", element.isNillable);
    json_.flag("isAbstract", element.isAbstract);
    json_.key("block").number(element.block);
    writeGiven(element.value ? &*element.value : nullptr);
    if (!element.substitutes.empty()) references("substitutes", element.substitutes);
    writeDocumentation(&element);
    json_.close('}');
  }

  void writeParticle(const Particle& particle) {
    constexpr std::array kKinds{"element", "any", "sequence", "choice", "all"};
    json_.open('{');
    json_.field("kind", kKinds[static_cast<size_t>(particle.kind)]);
    json_.key("least").number(particle.least);
    json_.key("most").number(particle.most);
    reference("element", particle.element);
    if (particle.wildcard) writeWildcard("wildcard", *particle.wildcard);
    if (particle.isGroup()) references("children", particle.children);
    writeDocumentation(&particle);
    json_.close('}');
  }

  // Only booleans are checked here, and they refer to nothing.
  std::optional<std::string_view> uriOf(std::string_view /*prefix*/) const override { return std::nullopt; }
  bool hasNotation(std::string_view /*uri*/, std::string_view /*local*/) const override { return false; }
  bool hasUnparsedEntity(std::string_view /*name*/) const override { return false; }

  const Schema& schema_;
  Budget budget_{1'000'000'000, "the patterns of the schema's booleans take too long to match"};
  ValueChecker checker_{*this, budget_};
  JsonWriter json_;
  std::vector<const Type*> types_;
  std::unordered_map<const void*, size_t> indexes_;
  std::unordered_map<const Type*, Symbol> typeSymbols_;
};

}  // namespace

std::string describeAsJson(const Schema& schema) { return Describer(schema).write(); }

}  // namespace luxml::schema
