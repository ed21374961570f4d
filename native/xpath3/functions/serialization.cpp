// fn:serialize, whose parameters are a map or an element.
#include <set>

#include "datatypes/strings.h"
#include "dom/namespaces.h"
#include "xpath3/functions/helpers.h"
#include "xpath3/operators/cast.h"
#include "xpath3/operators/instances.h"
#include "xpath3/operators/text.h"
#include "xpath3/serialize/serialize.h"

namespace luxml::xpath3 {
namespace {

constexpr std::string_view kOutputNamespace = "http://www.w3.org/2010/xslt-xquery-serialization";

using Parameters = OutputParameters;

Method methodNamed(const Item& name, Method last) {
  constexpr std::string_view kMethods[] = {"xml", "xhtml", "html", "text", "json", "adaptive"};
  const Item text = stringOf(name);
  const auto method = static_cast<Method>(std::find(std::begin(kMethods), std::end(kMethods), text.text()) - kMethods);
  if (method > last)
    failFound("SEPM0016", "the method " + quoted(text.text()),
              last == Method::Text ? "xml, xhtml, html or text" : "xml, xhtml, html, text, json or adaptive");
  return method;
}

template <auto field>
void setFlag(Parameters& out, const Sequence& value, Run& /*run*/) {
  out.*field = value.only().boolean();
}

template <auto field>
void setText(Parameters& out, const Sequence& value, Run& /*run*/) {
  out.*field = std::string(value.only().text());
}

template <auto field>
void setNames(Parameters& out, const Sequence& value, Run& /*run*/) {
  for (const Item& name : value) (out.*field).push_back(name.name());
}

void setCharacterMap(Parameters& out, const Sequence& value, Run& run) {
  for (const Map::Entry* entry : value.only().as<Map>().entries(run.deadline)) {
    const char* at = entry->key.text().data();
    if (countCharacters(entry->key.text()) != 1)
      failFound("SEPM0016", describe(entry->key) + " in a character map", "one character");
    out.characterMap[readCharacter(at)] = entry->value.only().text();
  }
}

struct Parameter {
  std::string_view name;
  const char* type;
  void (*set)(Parameters&, const Sequence&, Run&);
};

constexpr const char* kFlag = "xs:boolean?";
constexpr const char* kText = "xs:string?";
constexpr const char* kNames = "xs:QName*";
constexpr const char* kMethod = "xs:anyAtomicType?";

constexpr Parameter kParameters[] = {
    {"allow-duplicate-names", kFlag, setFlag<&Parameters::allowsDuplicateNames>},
    // The result is a string, which has no bytes.
    {"byte-order-mark", kFlag, [](Parameters&, const Sequence&, Run&) {}},
    {"cdata-section-elements", kNames, setNames<&Parameters::cdataElements>},
    {"doctype-public", kText, setText<&Parameters::doctypePublic>},
    {"doctype-system", kText, setText<&Parameters::doctypeSystem>},
    {"encoding", kText, setText<&Parameters::encoding>},
    {"escape-uri-attributes", kFlag, setFlag<&Parameters::escapesUriAttributes>},
    {"html-version", "xs:decimal?",
     [](Parameters& out, const Sequence& value, Run&) { out.htmlVersion = numberOf(value.only()); }},
    {"include-content-type", kFlag, setFlag<&Parameters::includesContentType>},
    {"indent", kFlag, setFlag<&Parameters::indents>},
    {"item-separator", kText, setText<&Parameters::itemSeparator>},
    {"json-node-output-method", kMethod,
     [](Parameters& out, const Sequence& value, Run&) {
       out.jsonNodeMethod = methodNamed(value.only(), Method::Text);
     }},
    {"media-type", kText, setText<&Parameters::mediaType>},
    {"method", kMethod,
     [](Parameters& out, const Sequence& value, Run&) { out.method = methodNamed(value.only(), Method::Adaptive); }},
    {"normalization-form", kText, setText<&Parameters::normalizationForm>},
    {"omit-xml-declaration", kFlag, setFlag<&Parameters::omitsDeclaration>},
    {"standalone", kFlag, setFlag<&Parameters::standalone>},
    {"suppress-indentation", kNames, setNames<&Parameters::unindentedElements>},
    {"undeclare-prefixes", kFlag, setFlag<&Parameters::undeclaresPrefixes>},
    {"use-character-maps", "map(xs:string, xs:string)?", setCharacterMap},
    {"version", kText, setText<&Parameters::version>},
};

[[noreturn]] void failParameter(const Item& node, std::string_view expected) {
  failFound("SEPM0017", describe(node) + " among the serialization parameters", expected);
}

// The values of exactly these attributes.
std::vector<std::string_view> attributesOf(const Item& element, std::initializer_list<std::string_view> names) {
  for (const Item& attribute : nodesOn(search::Axis::Attribute, element)) {
    if (namespaceOf(attribute).empty() && std::count(names.begin(), names.end(), localNameOf(attribute)) == 0)
      failParameter(attribute, "no such attribute there");
  }
  std::vector<std::string_view> values;
  for (const std::string_view name : names) {
    const char* value = attributeValue(element, name);
    if (!value) failParameter(element, "it to have the attribute " + std::string(name));
    values.emplace_back(value);
  }
  return values;
}

Sequence readCharacterMap(const Item& element) {
  attributesOf(element, {});
  const Ref<Map> map = make<Map>();
  for (const Item& child : nodesOn(search::Axis::Child, element)) {
    if (kindOf(child) != NodeKind::Element) continue;
    if (localNameOf(child) != "character-map" || namespaceOf(child) != kOutputNamespace)
      failParameter(child, "character-map");
    const std::vector<std::string_view> pair = attributesOf(child, {"character", "map-string"});
    if (countCharacters(pair[0]) != 1) failParameter(child, "it to name one character");
    if (map->valueOf(pair[0]))
      failFound("SEPM0018", "the character " + quoted(pair[0]) + " twice in a character map", "it once");
    map->put(child.withText(pair[0]), child.withText(pair[1]));
  }
  return Item::of(map);
}

Sequence readNames(const Item& element, std::string_view list) {
  Namespaces namespaces;
  for (const auto& [prefix, uri] : dom::bindingsInScope(element.tree().document, element.node().node))
    namespaces.bind(std::string(prefix), std::string(uri));
  Sequence names;
  for (std::string_view word = takeWord(list); !word.empty(); word = takeWord(list)) {
    std::optional<QName> name = namespaces.expand(word);
    if (!name) failParameter(element, "names whose prefixes are declared");
    if (isNcName(word)) name->uri = namespaces.uriOf("").value_or("");
    names.add(Item::ofName(std::move(*name)));
  }
  return names;
}

Sequence readValue(const Parameter& parameter, const Item& element) {
  if (parameter.set == setCharacterMap) return readCharacterMap(element);
  const std::string_view text = attributesOf(element, {"value"})[0];
  const std::string_view type = parameter.type;
  if (type == kNames) return readNames(element, text);
  const std::string_view word = trimmed(text);
  if (type != kFlag) return element.withText(parameter.name == "item-separator" ? text : word);
  if (word == "omit" && parameter.name == "standalone") return {};
  const bool isSet = word == "yes" || word == "true" || word == "1";
  if (!isSet && word != "no" && word != "false" && word != "0") failParameter(element, "its value to be yes or no");
  return asBoolean(isSet);
}

void readElement(const Item& root, Parameters& out, Run& run) {
  attributesOf(root, {});
  std::set<std::pair<std::string_view, std::string_view>> seen;
  for (const Item& child : nodesOn(search::Axis::Child, root)) {
    if (kindOf(child) != NodeKind::Element) continue;
    const std::string_view uri = namespaceOf(child);
    if (!seen.emplace(uri, localNameOf(child)).second)
      failFound("SEPM0019", describe(child) + " for the second time", "each parameter once");
    if (!uri.empty() && uri != kOutputNamespace) continue;
    const Parameter* parameter = std::find_if(std::begin(kParameters), std::end(kParameters),
                                              [&](const Parameter& one) { return one.name == localNameOf(child); });
    if (uri.empty() || parameter == std::end(kParameters))
      failParameter(child, "one such as output:method or output:indent");
    if (const Sequence value = readValue(*parameter, child); !value.empty()) parameter->set(out, value, run);
  }
}

Sequence serializeCall(Call& call) {
  Parameters parameters;
  const Item given = call.has(1) ? call.item(1) : Item();
  if (given.type() == Type::Map) {
    for (const Parameter& parameter : kParameters) {
      if (!given.as<Map>().valueOf(parameter.name)) continue;
      const Sequence value =
          optionOf(given, parameter.name, typeWritten(parameter.type), call.run()).value_or(Sequence());
      if (!value.empty()) parameter.set(parameters, value, call.run());
    }
  } else if (given.isNode() && kindOf(given) == NodeKind::Element && localNameOf(given) == "serialization-parameters" &&
             namespaceOf(given) == kOutputNamespace) {
    readElement(given, parameters, call.run());
  } else if (!given.isAbsent()) {
    failFound("XPTY0004", describe(given), "a map of parameters, or an output:serialization-parameters element");
  }
  for (std::optional<std::string>* id : {&parameters.doctypePublic, &parameters.doctypeSystem}) {
    if (*id == "") id->reset();
  }
  return asString(serialize(call[0], parameters, call.run()));
}

}  // namespace

Definitions serializationFunctions() {
  return {{"fn:serialize($arg as item()*[, $params as item()?]) as xs:string", serializeCall}};
}

}  // namespace luxml::xpath3
