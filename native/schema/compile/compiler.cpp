#include "schema/compile/compiler.h"

#include "schema/compile/ambiguity.h"

namespace luxml::schema {
namespace {

// Each byte of a file earns more.
constexpr uint64_t kSteps = 100'000'000;

// The budget's error has no place of its own.
template <typename Work>
void at(const Tag& tag, Work work) {
  try {
    work();
  } catch (const Error& error) {
    if (error.place) throw;
    tag.fail(error.message, error.code);
  }
}

size_t memoryOf(const Schema& schema) {
  size_t bytes = 20000 + schema.symbols.footprint() + schema.simpleTypes.size() * sizeof(SimpleType) +
                 schema.elements.size() * sizeof(ElementDeclaration) + schema.particles.size() * sizeof(Particle);
  for (const ComplexType& type : schema.complexTypes) {
    bytes += sizeof type + (type.model.nodes.size() + type.model.entries.size() + type.attributes.size()) *
                               sizeof(ContentModel::Node);
  }
  return bytes;
}

}  // namespace

std::shared_ptr<const Schema> compile(const std::vector<scan::ExternalFile>& roots, const FileSource& source,
                                      bool keepsDocumentation) {
  Budget budget(kSteps, "the schema is too intricate: with its groups and patterns written out, it grows too large");
  const Library library(roots, source, budget, keepsDocumentation);
  auto schema = std::make_shared<Schema>();
  Compiler(*schema, library, budget).run();
  schema->memoryUsed += memoryOf(*schema);
  return schema;
}

Compiler::Making::Making(Compiler& compiler, const Tag& tag) : stack_(compiler.making_) {
  if (std::find(stack_.begin(), stack_.end(), &tag) != stack_.end()) {
    tag.fail("the definition of " + quoted(tag.get("name")) + " is circular");
  }
  checkDepth(tag, static_cast<uint32_t>(stack_.size()));
  stack_.push_back(&tag);
}

uint32_t Compiler::checkDepth(const Tag& tag, uint32_t depth) {
  if (depth <= kDeepestDefinition) return depth;
  tag.fail("definitions build on one another more than " + std::to_string(kDeepestDefinition) + " deep",
           ErrorCode::Limit);
}

// The lists grow while they are gone through.
void Compiler::run() {
  for (const Tag* tag : library_.definitions) at(*tag, [&] { define(*tag); });
  for (size_t types = 0, elements = 0; types < complexInOrder_.size() || elements < elementsInOrder_.size();) {
    if (types < complexInOrder_.size()) {
      const auto next = complexInOrder_[types++];
      at(*next.first, [&] { completed(*next.second); });
    } else {
      const auto next = elementsInOrder_[elements++];
      at(*next.first, [&] { checkElement(*next.first, *next.second); });
    }
  }
  findSubstitutes();
  for (const auto& next : complexInOrder_) {
    ComplexType& type = *next.second;
    if (!type.particle) continue;
    at(*next.first, [&] {
      type.model = ContentModel(*type.particle, budget_);
      checkUnambiguous(type.model, budget_);
    });
  }
  for (const auto& [tag, check] : checks_) at(*tag, check);
  keepNotes();
}

void Compiler::keepDocumentation(const Tag& tag, const void* component) {
  if (!tag.documentation.empty()) schema_.documentation[component] = tag.documentation;
}

// What no validation needs: the documentation, and the prefixes that the authors chose.
void Compiler::keepNotes() {
  for (const auto& [tag, type] : simpleTypes_) keepDocumentation(*tag, type);
  for (const auto& [tag, type] : complexTypes_) keepDocumentation(*tag, type);
  for (const auto& [tag, element] : elements_) keepDocumentation(*tag, element);
  for (const auto& [tag, attribute] : attributes_) keepDocumentation(*tag, attribute);
  std::set<std::pair<std::string_view, std::string_view>> seen;
  for (const SourceFile& file : library_.files()) {
    for (const auto& [prefix, uri] : file.root().declarations) {
      if (seen.emplace(prefix, uri).second) schema_.prefixes.emplace_back(prefix, uri);
    }
  }
}

void Compiler::define(const Tag& tag) {
  if (!tag.isGlobal()) return;
  const QualifiedName name = nameOf(tag);
  if (tag.kind == "element") {
    schema_.globalElements[name.symbol] = &element(tag);
    if (library_.isRootNamespace(tag.file->targetNamespace) && !element(tag).isAbstract)
      schema_.likelyRoots.push_back(&element(tag));
  } else if (tag.kind == "attribute") {
    schema_.globalAttributes[name.symbol] = &attribute(tag);
  } else if (tag.kind == "group") {
    group(tag);
  } else if (tag.kind == "attributeGroup") {
    attributeGroup(tag);
  } else if (tag.kind == "notation") {
    if (!tag.has("public") && !tag.has("system"))
      tag.fail("this <notation> needs the attribute \"public\" or \"system\"");
    schema_.notations.insert(name.symbol);
  } else {
    const Type& type = *(schema_.globalTypes[name.symbol] = &typeOf(tag));
    const Tag* original = library_.originalOf(tag);
    if (original && completed(type).base != &typeOf(*original))
      tag.fail("a type that is redefined has to have itself as its base");
  }
}

QualifiedName Compiler::nameOf(const Tag& tag, std::string_view formDefault) {
  const bool isQualified = tag.isGlobal() || tag.get("form", tag.file->root().get(formDefault)) == "qualified";
  return schema_.addName(isQualified ? std::string_view(tag.file->targetNamespace) : "", tag.get("name"));
}

uint8_t Compiler::derivationsOf(const Tag& tag, std::string_view attribute) {
  const std::string_view words = tag.get(attribute, tag.file->root().get(std::string(attribute) + "Default"));
  uint8_t bits = 0;
  uint8_t bit = 1;
  for (const std::string_view way : {"extension", "restriction", "substitution", "list", "union"}) {
    if (words == "#all" || isAmong(way, words, ' ')) bits |= bit;
    bit <<= 1;
  }
  return bits;
}

const Type& Compiler::typeNamed(const Tag& tag, std::string_view name) {
  const auto [uri, local] = referenceIn(tag, name);
  const Type* known = uri == kSchemaNamespace ? schema_.findType(uri, local) : nullptr;
  return known && known->isBuiltIn ? *known : typeOf(library_.resolve(tag, "type", name));
}

const Type& Compiler::typeOf(const Tag& definition) {
  if (definition.kind == "simpleType") return simpleType(definition);
  return complexType(definition);
}

// Null if the tag neither names one nor holds one.
const Type* Compiler::declaredType(const Tag& tag, std::string_view attribute) {
  const Tag* inside = tag.child("simpleType|complexType");
  if (inside && tag.has(attribute))
    tag.fail("this <" + tag.kind + "> has both the attribute " + quoted(attribute) + " and a type inside it");
  return inside ? &typeOf(*inside) : tag.has(attribute) ? &typeNamed(tag, tag.get(attribute)) : nullptr;
}

bool Compiler::checkValue(const Tag& tag, const SimpleType& type, std::string_view text, uint16_t unchecked) {
  valueTag_ = &tag;
  return checker_.check(type, text, true, unchecked);
}

std::optional<GivenValue> Compiler::givenValue(const Tag& tag, const SimpleType& type) {
  const bool isFixed = tag.has("fixed");
  if (isFixed && tag.has("default")) tag.fail("this <" + tag.kind + "> cannot have both a default and a fixed value");
  const std::string* text = tag.find(isFixed ? "fixed" : "default");
  if (!text) return std::nullopt;
  const std::string what = isFixed ? "fixed value" : "default";
  if (type.form == Form::Id) tag.fail("an ID cannot have a " + what);
  if (!checkValue(tag, type, *text)) tag.fail("the " + what + " is " + quoted(*text) + ", " + checker_.reason());
  return GivenValue{isFixed, std::string(checker_.text), checker_.key};
}

}  // namespace luxml::schema
