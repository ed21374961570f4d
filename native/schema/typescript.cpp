#include "schema/typescript.h"

#include <map>
#include <set>

#include "base/characters.h"
#include "base/sort.h"

namespace luxml::schema {
namespace {

using Names = std::set<std::string_view>;

bool isInIdentifier(char byte) {
  return isDigit(byte) || byte == '_' || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z');
}

std::string literalOf(std::string_view text) {
  std::string literal = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\' || isLineBreak(byte) || byte == '\t') literal += '\\';
    literal += byte == '\n' ? 'n' : byte == '\r' ? 'r' : byte == '\t' ? 't' : byte;
  }
  return literal + '"';
}

std::string keyOf(std::string_view name) {
  return std::all_of(name.begin(), name.end(), isInIdentifier) ? std::string(name) : literalOf(name);
}

std::string joined(const std::vector<std::string>& choices) {
  std::string text;
  std::set<std::string_view> seen;
  for (const std::string& choice : choices) {
    if (seen.insert(choice).second) text.append(text.empty() ? "" : " | ").append(choice);
  }
  return text.empty() ? "never" : text;
}

std::string arrayOf(const std::string& item) {
  return (item.find(' ') == std::string::npos ? item : "(" + item + ")") + "[]";
}

// The local names that every instance of the node has.
Names requiredIn(const ContentModel& model, ContentModel::Index index) {
  const ContentModel::Node& node = model.nodes[index];
  if (node.least == 0) return {};
  if (const ElementDeclaration* element = node.particle->element)
    return element->substitutes.empty() ? Names{element->name.local} : Names{};
  Names all;
  for (ContentModel::Index child = index + 1; child < node.end; child = model.nodes[child].end) {
    Names more = requiredIn(model, child);
    if (node.particle->kind != Particle::Kind::Choice || child == index + 1) {
      all.merge(more);
      continue;
    }
    for (auto name = all.begin(); name != all.end();) name = more.count(*name) ? std::next(name) : all.erase(name);
  }
  return all;
}

// Values by key, in the order met. A key that two declarations share holds either, or both.
class Members {
 public:
  struct Member {
    std::string name;
    std::vector<std::string> types;
    bool isRequired = false;
    bool repeats = false;
  };

  Member& operator[](const std::string& name) {
    const auto [entry, isNew] = places_.try_emplace(name, list.size());
    if (isNew) list.push_back({name, {}});
    return list[entry->second];
  }

  std::vector<Member> list;

 private:
  std::map<std::string, size_t> places_;
};

class TypeWriter {
 public:
  explicit TypeWriter(const Schema& schema) : schema_(schema) {
    std::unordered_set<const Type*> globals;
    for (const auto& [symbol, type] : schema.globalTypes) globals.insert(type);
    for (const ComplexType& type : schema.complexTypes) {
      if (globals.count(&type)) derived_[type.base].push_back(&type);
    }
  }

  std::string write() {
    Members roots;
    for (const ElementDeclaration* root : schema_.likelyRoots)
      roots[std::string(root->name.local)].types.push_back(typeOf(*root));
    std::string text =
        "// The types of what `parse` gives for this schema.\n\n"
        "/** A document. If there are several roots, name the one that you expect: Root<\"name\">. */\n"
        "export type Root<Name extends keyof Roots = keyof Roots> = Name extends unknown ? Pick<Roots, Name> : "
        "never;\n\n"
        "export interface Roots {\n";
    for (const auto& root : roots.list) text += "  " + keyOf(root.name) + ": " + joined(root.types) + ";\n";
    text += "}\n";
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows
    for (size_t at = 0; at < named_.size(); at++) {
      const Type& type = *named_[at];
      const std::string body = type.isSimple ? choicesOf(*asSimple(type)) : bodyOf(*asComplex(type));
      text += "\nexport type " + names_[&type] + " = " + body + ";\n";
    }
    return text;
  }

  bool needsDerived = false;
  bool needsNil = false;

 private:
  // One without a name goes by that of the element or the attribute where it is first met.
  const std::string& nameOf(const Type& type, std::string_view otherwise) {
    const auto [entry, isNew] = names_.try_emplace(&type);
    if (!isNew) return entry->second;
    std::string name;
    for (const char byte : type.name.empty() ? otherwise : type.name) name += isInIdentifier(byte) ? byte : '_';
    // No word that TypeScript reserves starts with a capital.
    if (name[0] >= 'a' && name[0] <= 'z') name[0] = static_cast<char>(name[0] - 'a' + 'A');
    entry->second = name;
    for (size_t& count = suffixes_[name]; !taken_.insert(entry->second).second;)
      entry->second = name + std::to_string(++count + 1);
    named_.push_back(&type);
    return entry->second;
  }

  static bool isListed(const SimpleType& type) {
    return type.primitive == Primitive::String && type.facets.enumeration;
  }

  static std::string choicesOf(const SimpleType& type) {
    std::vector<std::string> choices;
    for (const std::string& text : type.facets.enumeration->texts) choices.push_back(literalOf(text));
    return joined(choices);
  }

  std::string scalarOf(const SimpleType& type, std::string_view owner) {
    if (isListed(type)) return nameOf(type, owner);
    return type.scalar == Scalar::Number ? "number" : type.scalar == Scalar::Boolean ? "boolean" : "string";
  }

  // With all that xsi:type can put in its place.
  std::string typeOf(const ElementDeclaration& element) {
    const Type& declared = *element.type;
    if (isAnyType(declared)) return "unknown";
    std::vector<std::string> choices;
    if (declared.isSimple)
      choices.push_back(declared.base ? scalarOf(*asSimple(declared), element.name.local)
                                      : "string | number | boolean");
    for (std::vector<const Type*> pending(!declared.isSimple, &declared); !pending.empty();) {
      const ComplexType& type = *asComplex(*pending.back());
      pending.pop_back();
      if (!derivesFrom(type, declared, element.block | asComplex(declared)->block)) continue;
      budget_.spend(100);
      if (!type.isAbstract) {
        const std::string& name = nameOf(type, element.name.local);
        choices.push_back(&type == &declared ? name : "Derived<" + name + ">");
        needsDerived |= &type != &declared;
      }
      pending.insert(pending.end(), derived_[&type].rbegin(), derived_[&type].rend());
    }
    if (element.isNillable) {
      choices.emplace_back("null");
      const ComplexType* complex = asComplex(declared);
      if (complex && (!complex->attributes.empty() || complex->anyAttribute || !derived_[complex].empty())) {
        choices.emplace_back("Nil");
        needsNil = true;
      }
    }
    return joined(choices);
  }

  void addAttributes(const ComplexType& type, Members& members) {
    for (const AttributeUse& use : type.attributes) {
      const AttributeDeclaration& declared = *use.declaration;
      Members::Member& member = members["@" + std::string(declared.name.local)];
      member.types.push_back(scalarOf(*declared.type, declared.name.local));
      if (member.types.size() > 1) member.types.push_back(arrayOf(joined(member.types)));
      member.isRequired |= use.isRequired || use.value;
    }
  }

  void addElements(const ComplexType& type, Members& members) {
    std::vector<ContentModel::Entry> entries = type.model.entries;
    stableSort(entries, [](const auto& a, const auto& b) { return a.leaf < b.leaf; });
    const Names required = type.content == Content::Mixed ? Names() : requiredIn(type.model, 0);
    for (const ContentModel::Entry& entry : entries) {
      if (entry.element->isAbstract) continue;
      Members::Member& member = members[std::string(entry.element->name.local)];
      member.types.push_back(typeOf(*entry.element));
      member.isRequired = required.count(entry.element->name.local) > 0;
      member.repeats = entry.repeats;
    }
  }

  // An element with no attribute and no child is its text alone.
  std::string bodyOf(const ComplexType& type) {
    Members members;
    addAttributes(type, members);
    const size_t attributeCount = members.list.size();
    const bool mayBeBare = type.expectedCount == 0 && type.model.canBeEmpty();
    if (type.particle) addElements(type, members);
    const bool isOpen = !type.model.wildcards.empty();
    std::string text = type.simple                      ? scalarOf(*type.simple, names_[&type] + "Value")
                       : type.content == Content::Mixed ? "string"
                                                        : "\"\"";
    if (members.list.empty() && !isOpen && !type.anyAttribute && mayBeBare) return text;

    std::string body = "{\n";
    std::vector<std::string> items{"string"};
    for (size_t at = 0; at < members.list.size(); at++) {
      const Members::Member& member = members.list[at];
      const std::string value = joined(member.types);
      body += "  " + keyOf(member.name) + (member.isRequired ? ": " : "?: ") +
              (member.repeats ? arrayOf(value) : value) + ";\n";
      if (at >= attributeCount) items.push_back("{ " + keyOf(member.name) + ": " + value + " }");
    }
    if (isOpen) items.emplace_back("{ [name: string]: unknown }");
    const bool hasText = type.simple && (type.simple->scalar != Scalar::String || isOrdered(type.simple->primitive));
    if (type.simple || type.content == Content::Mixed)
      body += std::string("  \"#text\"") + (hasText ? ": " : "?: ") + text + ";\n";
    if (type.content == Content::Mixed && items.size() > 1)
      body += "  \"#content\"?: " + arrayOf(joined(items)) + ";\n";
    if (isOpen || type.anyAttribute)
      body += isOpen ? "  [name: string]: unknown;\n" : "  [name: `@${string}`]: unknown;\n";
    return (mayBeBare ? text + " | " : "") + body + "}";
  }

  const Schema& schema_;
  Budget budget_{200'000'000, "the schema has too many types that can stand for one another to write them all out"};
  std::unordered_map<const Type*, std::vector<const Type*>> derived_;
  std::unordered_map<const Type*, std::string> names_;
  std::vector<const Type*> named_;
  std::set<std::string> taken_{"Root", "Roots", "Pick", "Name", "Derived", "Nil"};
  std::map<std::string, size_t> suffixes_;
};

constexpr std::string_view kDerived = R"(
/** A type that xsi:type has put in place of the declared one. */
export type Derived<Type> = Type extends object
  ? Type & ("@type" extends keyof Type ? { "@xsi:type"?: string } : { "@type"?: string })
  : { "@type": string; "#text"?: Type };
)";

constexpr std::string_view kNil = R"(
/** A nil element that has attributes. */
export type Nil = { "#text": null; [name: `@${string}`]: unknown };
)";

}  // namespace

std::string toTypeScript(const Schema& schema) {
  TypeWriter writer(schema);
  std::string text = writer.write();
  if (writer.needsDerived) text += kDerived;
  if (writer.needsNil) text += kNil;
  return text;
}

}  // namespace luxml::schema
