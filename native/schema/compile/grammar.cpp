#include "schema/compile/grammar.h"

#include "base/characters.h"
#include "schema/types/value_checker.h"

namespace luxml::schema {
namespace {

// `within` lists the parents that the rule is for, if not all. `content` is a row of choices, each with "?", "*", "+"
// or "1"; an optional annotation goes before them.
struct Rule {
  std::string_view kinds;
  std::string_view within;
  std::string_view required;
  std::string_view optional;
  std::string_view content;
};

#define TOP "schema|redefine"
#define ATTRIBUTES "attribute|attributeGroup* anyAttribute?"
#define PARTICLE "group|all|choice|sequence? "
#define DECLARATION "simpleType|complexType? unique|key|keyref*"
#define FIXABLE                                                                                                \
  "minExclusive|minInclusive|maxExclusive|maxInclusive|totalDigits|fractionDigits|length|minLength|maxLength|" \
  "whiteSpace"
#define FACETS "simpleType? " FIXABLE "|enumeration|pattern*"

constexpr Rule kRules[] = {
    {"documentation|appinfo", "", "", "source", ""},
    {"annotation", "", "", "", "appinfo|documentation*"},
    {"element", TOP, "name", "type|substitutionGroup|default|fixed|nillable|abstract|final|block", DECLARATION},
    {"element", "", "", "name|ref|type|minOccurs|maxOccurs|default|fixed|nillable|block|form", DECLARATION},
    {"complexType", TOP, "name", "mixed|abstract|final|block", "simpleContent|complexContent? " PARTICLE ATTRIBUTES},
    {"complexType", "", "", "mixed", "simpleContent|complexContent? " PARTICLE ATTRIBUTES},
    {"simpleContent", "", "", "", "restriction|extension1"},
    {"complexContent", "", "", "mixed", "restriction|extension1"},
    {"restriction|extension", "complexContent", "base", "", PARTICLE ATTRIBUTES},
    {"extension", "", "base", "", ATTRIBUTES},
    {"restriction", "simpleContent", "base", "", FACETS " " ATTRIBUTES},
    {"restriction", "", "", "base", FACETS},
    {"attribute", TOP, "name", "type|default|fixed", "simpleType?"},
    {"attribute", "", "", "name|ref|type|use|default|fixed|form", "simpleType?"},
    {"sequence|choice", "group", "", "", "element|group|choice|sequence|any*"},
    {"sequence|choice", "", "", "minOccurs|maxOccurs", "element|group|choice|sequence|any*"},
    {"all", "group", "", "", "element*"},
    {"all", "", "", "minOccurs|maxOccurs", "element*"},
    {"group", TOP, "name", "", "all|choice|sequence1"},
    {"group", "", "ref", "minOccurs|maxOccurs", ""},
    {"attributeGroup", TOP, "name", "", ATTRIBUTES},
    {"attributeGroup", "", "ref", "", ""},
    {"any", "", "", "namespace|processContents|minOccurs|maxOccurs", ""},
    {"anyAttribute", "", "", "namespace|processContents", ""},
    {"simpleType", TOP, "name", "final", "restriction|list|union1"},
    {"simpleType", "", "", "", "restriction|list|union1"},
    {"list", "", "", "itemType", "simpleType?"},
    {"union", "", "", "memberTypes", "simpleType*"},
    {"enumeration|pattern", "", "value", "", ""},
    {FIXABLE, "", "value", "fixed", ""},
    {"unique|key", "", "name", "", "selector1 field+"},
    {"keyref", "", "name|refer", "", "selector1 field+"},
    {"selector|field", "", "xpath", "", ""},
    {"notation", "", "name", "public|system", ""},
    {"include", "", "schemaLocation", "", ""},
    {"import", "", "", "namespace|schemaLocation", ""},
    {"redefine", "", "schemaLocation", "", "annotation|simpleType|complexType|group|attributeGroup*"},
    {"schema", "", "", "targetNamespace|version|finalDefault|blockDefault|attributeFormDefault|elementFormDefault",
     "include|import|redefine|annotation* "
     "simpleType|complexType|group|attributeGroup|element|attribute|notation|annotation*"},
};

constexpr std::string_view kLaterElements =
    "assert|assertion|alternative|openContent|defaultOpenContent|override|explicitTimezone";
constexpr std::string_view kLaterAttributes =
    "defaultAttributes|defaultAttributesApply|xpathDefaultNamespace|notQName|notNamespace|inheritable|targetNamespace";

std::string choicesIn(std::string_view words, std::string_view before, std::string_view after) {
  std::vector<std::string> choices;
  for (const std::string_view word : wordsOf(words, '|'))
    choices.push_back(std::string(before).append(word).append(after));
  return listOf(choices, choices.size());
}

std::string_view derivationsFor(const Tag& tag, std::string_view attribute) {
  if (attribute == "finalDefault") return "extension|restriction|list|union";
  if (tag.kind == "simpleType") return "restriction|list|union";
  return attribute == "final" || tag.kind == "complexType" ? "extension|restriction"
                                                           : "extension|restriction|substitution";
}

bool isUri(std::string_view text) {
  Atom atom;
  return readAtom(Primitive::Uri, text, atom);
}

// What was expected, if the value is wrong.
std::string faultIn(const Tag& tag, std::string_view name, std::string_view value) {
  const auto unless = [](bool isRight, const char* expected) { return isRight ? "" : expected; };
  const auto oneOf = [&](std::string_view words) { return isAmong(value, words) ? "" : choicesIn(words, "\"", "\""); };
  const auto isEach = [&](auto isRight) {
    const std::vector<std::string_view> words = wordsOf(value);
    return std::all_of(words.begin(), words.end(), isRight);
  };
  if (name == "name" || name == "id")
    return unless(isName(value) && value.find(':') == std::string_view::npos, "a name without a colon");
  if (isAmong(name, "ref|type|base|itemType|refer|substitutionGroup"))
    return unless(isQualifiedName(value), "a qualified name");
  if (name == "minOccurs") return unless(readCount(value).has_value(), "a whole number");
  if (name == "maxOccurs") return unless(value == "unbounded" || readCount(value), "a whole number or \"unbounded\"");
  if (name == "memberTypes") return unless(isEach(isQualifiedName), "qualified names");
  if (isAmong(name, "mixed|abstract|nillable")) return oneOf("true|false|1|0");
  if (name == "fixed" && tag.has("value")) {
    std::string scratch;
    return unless(isAmong(normalised(value, WhiteSpace::Collapse, scratch), "true|false|1|0"), "true or false");
  }
  if (isAmong(name, "form|attributeFormDefault|elementFormDefault")) return oneOf("qualified|unqualified");
  if (name == "use") return oneOf("optional|required|prohibited");
  if (name == "processContents") return oneOf("strict|lax|skip");
  if (isAmong(name, "final|block|finalDefault|blockDefault")) {
    const std::string_view ways = derivationsFor(tag, name);
    const bool isRight = value == "#all" || isEach([&](std::string_view word) { return isAmong(word, ways); });
    return isRight ? "" : "\"#all\" or a list of " + choicesIn(ways, "", "");
  }
  if (name == "namespace" && tag.kind != "import") {
    const auto isListed = [](std::string_view word) {
      return isAmong(word, "##targetNamespace|##local") || isUri(word);
    };
    return unless(isAmong(value, "##any|##other") || isEach(isListed),
                  "##any, ##other, or a list of URIs, ##targetNamespace and ##local");
  }
  if (name == "xml:lang") return unless(isLanguageTag(value), "a language code");
  return unless(!isAmong(name, "namespace|targetNamespace|source|system|schemaLocation") || isUri(value), "a URI");
}

void checkAttributes(const Tag& tag, const Rule& rule) {
  const bool takesId = tag.kind != "documentation" && tag.kind != "appinfo";
  for (const auto& [name, value] : tag.attributes) {
    if (!isAmong(name, rule.required) && !isAmong(name, rule.optional) && !(name == "id" && takesId) &&
        name != "xml:lang") {
      if (isAmong(name, kLaterAttributes)) refuseLaterVersion(tag, "the attribute " + quoted(name));
      tag.fail("this <" + tag.kind + "> cannot have the attribute " + quoted(name));
    }
    const std::string expected = faultIn(tag, name, value);
    if (!expected.empty())
      tag.fail("the attribute " + quoted(name) + " is " + quoted(value) + ", expected " + expected);
  }
  for (const std::string_view name : wordsOf(rule.required, '|')) {
    if (!tag.has(name)) tag.fail("this <" + tag.kind + "> needs the attribute " + quoted(name));
  }
}

void checkChildren(const Tag& tag, const Rule& rule) {
  auto child = tag.children.begin();
  const auto end = tag.children.end();
  if (child != end && (*child)->kind == "annotation" && tag.kind != "annotation") child++;
  for (std::string_view choices : wordsOf(rule.content)) {
    const char count = choices.back();
    choices.remove_suffix(1);
    const auto first = child;
    while (child != end && isAmong((*child)->kind, choices) && (child == first || count == '*' || count == '+'))
      child++;
    if (child == first && (count == '1' || count == '+')) {
      (child == end ? tag : **child)
          .fail("this <" + tag.kind + "> needs " + choicesIn(choices, "<", ">") + (child == end ? "" : " here"));
    }
    // These two say all about their type.
    if (child != first && isAmong((*first)->kind, "simpleContent|complexContent")) break;
  }
  if (child != end && tag.kind == "all" && isAmong((*child)->kind, "any|group"))
    refuseLaterVersion(**child, "<" + (*child)->kind + "> in an <all>");
  if (child != end)
    (*child)->fail("<" + shortened((*child)->kind) + "> cannot stand at this place in <" + tag.kind + ">");
}

}  // namespace

void refuseLaterVersion(const Tag& tag, const std::string& feature) {
  tag.fail(feature + " belongs to XML Schema 1.1, and only 1.0 is supported");
}

std::optional<uint64_t> readCount(std::string_view text) {
  constexpr size_t kMostDigits = 18;
  Atom atom;
  if (!readAtom(Primitive::Decimal, text, atom) || atom.isNegative || text.find('.') != std::string_view::npos)
    return std::nullopt;
  if (atom.whole.size() > kMostDigits) return uint64_t{1} << 62;
  uint64_t count = 0;
  for (const char digit : atom.whole) count = count * 10 + (digit - '0');
  return count;
}

void checkGrammar(const Tag& tag) {
  for (const Rule& rule : kRules) {
    if (!isAmong(tag.kind, rule.kinds) ||
        !(rule.within.empty() || (tag.parent && isAmong(tag.parent->kind, rule.within))))
      continue;
    checkAttributes(tag, rule);
    return checkChildren(tag, rule);
  }
  const std::string shown = "<" + shortened(tag.kind) + ">";
  if (isAmong(tag.kind, kLaterElements)) refuseLaterVersion(tag, shown);
  tag.fail(shown + " is no element of XML Schema");
}

}  // namespace luxml::schema
