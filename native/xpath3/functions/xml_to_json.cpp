// fn:xml-to-json
#include <cmath>
#include <unordered_set>

#include "xpath3/format/json_reader.h"
#include "xpath3/functions/helpers.h"
#include "xpath3/operators/cast.h"
#include "xpath3/operators/text.h"
#include "xpath3/serialize/output.h"

namespace luxml::xpath3 {
namespace {

class XmlToJson {
 public:
  XmlToJson(bool indents, Run& run) : indents_(indents), run_(run), out_(plain_, run) {}

  std::string convert(const Item& node) {
    const std::vector<Item> roots = kindOf(node) == NodeKind::Document ? elementsIn(node) : std::vector{node};
    if (roots.size() != 1) refuse(node, "one with one element");
    writeValue(roots[0], 0, true);
    return std::move(out_.text);
  }

 private:
  [[noreturn]] static void refuse(const Item& node, std::string_view expected) {
    failFound("FOJS0006", describe(node), expected);
  }

  static std::vector<Item> elementsIn(const Item& parent) {
    std::vector<Item> elements;
    for (Item& child : nodesOn(search::Axis::Child, parent)) {
      if (kindOf(child) == NodeKind::Text && !isBlank(stringValueOf(child).text())) refuse(parent, "no text in it");
      if (kindOf(child) == NodeKind::Element) elements.push_back(std::move(child));
    }
    return elements;
  }

  static Item valueAs(const Item& node, std::string_view text, Type type) {
    Item value;
    if (tryCast(Item::viewing(text), type, value)) refuse(node, "an " + nameOf(type) + " in it");
    return value;
  }

  static bool isFlagged(const Item& element, std::string_view name) {
    const char* value = attributeValue(element, name);
    return value && valueAs(element, value, Type::Boolean).boolean();
  }

  // Gives the text without its escapes.
  std::string writeString(std::string_view text, bool isEscaped) {
    std::string plain;
    out_.put("\"");
    while (!text.empty()) {
      const std::string_view run = text.substr(0, isEscaped ? text.find('\\') : text.size());
      out_.write(run, Output::Place::JsonString);
      plain += run;
      text.remove_prefix(run.size());
      if (text.empty()) break;
      const std::string_view escape = text;
      const std::optional<char32_t> character = readJsonEscape(text);
      if (!character) failFound("FOJS0007", quoted(escape), "an escape such as \\n or \\u00E9");
      out_.put(escape.substr(0, escape.size() - text.size()));
      appendCharacter(plain, *character);
    }
    out_.put("\"");
    return plain;
  }

  [[gnu::noinline]] static void checkAttributes(const Item& element, bool mayHaveKey) {
    for (const Item& attribute : nodesOn(search::Axis::Attribute, element)) {
      const std::string_view name = localNameOf(attribute);
      const bool isKnown = name == "escaped" || (mayHaveKey && (name == "key" || name == "escaped-key"));
      if (namespaceOf(attribute).empty() ? !isKnown : namespaceOf(attribute) == kFunctionNamespace)
        refuse(attribute, "no such attribute there");
    }
  }

  void writeValue(const Item& element, size_t depth, bool mayHaveKey) {
    const StackGuard::Level level(run_.stack, 2);
    if (kindOf(element) != NodeKind::Element || namespaceOf(element) != kFunctionNamespace)
      refuse(element, "an element in " + std::string(kFunctionNamespace));
    checkAttributes(element, mayHaveKey);
    const bool isMap = localNameOf(element) == "map";
    if (!isMap && localNameOf(element) != "array") return writeScalar(element);
    const std::vector<Item> members = elementsIn(element);
    std::unordered_set<std::string> keys;
    out_.put(isMap ? "{" : "[");
    for (const Item& member : members) {
      if (&member != members.data()) out_.put(",");
      if (indents_) out_.startLine(depth + 1);
      if (isMap) {
        const char* key = attributeValue(member, "key");
        if (!key || !keys.insert(writeString(key, isFlagged(member, "escaped-key"))).second)
          refuse(member, "it to have a key of its own");
        out_.put(indents_ ? ": " : ":");
      }
      writeValue(member, depth + 1, isMap);
    }
    if (indents_ && !members.empty()) out_.startLine(depth);
    out_.put(isMap ? "}" : "]");
  }

  [[gnu::noinline]] void writeScalar(const Item& element) {
    const std::string_view name = localNameOf(element);
    if (dom::firstElement(*element.node().node)) refuse(element, "no element in it");
    const Item text = stringValueOf(element);
    if (name == "string") return void(writeString(text.text(), isFlagged(element, "escaped")));
    if (name == "null" && isBlank(text.text())) return out_.put("null");
    if (name != "number" && name != "boolean")
      refuse(element, "a map, an array, a string, a number, a boolean or an empty null");
    const Item value = valueAs(element, text.text(), name == "number" ? Type::Double : Type::Boolean);
    if (name == "number" && !std::isfinite(value.number())) refuse(element, "a finite number in it");
    out_.put(stringOf(value).text());
  }

  bool indents_;
  Run& run_;
  const OutputParameters plain_;
  Output out_;
};

}  // namespace

Definitions xmlToJsonFunctions() {
  return {{"fn:xml-to-json($input as node()?[, $options as map(*)]) as xs:string?", [](Call& call) {
             const bool indents = flagOf(call.has(1) ? call.item(1) : Item(), "indent", false, call.run());
             return call.has(0) ? asString(XmlToJson(indents, call.run()).convert(call.item(0))) : Sequence();
           }}};
}

}  // namespace luxml::xpath3
