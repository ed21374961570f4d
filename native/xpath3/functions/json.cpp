// Reading JSON, into maps and arrays or into XML.
#include <unordered_set>

#include "xpath3/format/json_reader.h"
#include "xpath3/functions/helpers.h"
#include "xpath3/model/array.h"

namespace luxml::xpath3 {
namespace {

// The third is "use-last" for maps, and "retain" for XML.
enum class RepeatedKey : uint8_t { UseFirst, Reject, Keep };

[[noreturn]] void failRepeatedKey(std::string_view key) {
  failFound("FOJS0003", "the key " + quoted(key) + " twice in a JSON object", "each key once");
}

JsonReader readerFor(std::string_view text, const Item& options, Run& run) {
  static const SequenceType kFallbackType = typeWritten("function(xs:string) as xs:string");
  flagOf(options, "liberal", false, run);
  const bool keepsEscapes = flagOf(options, "escape", false, run);
  const std::optional<Sequence> fallback = optionOf(options, "fallback", kFallbackType, run);
  if (fallback && keepsEscapes) failFound("FOJS0005", "both the options \"escape\" and \"fallback\"", "one of them");
  return {text, keepsEscapes, [fallback, &run](const std::string& escape) -> std::string {
            if (!fallback) return "\xEF\xBF\xBD";
            Sequence argument = asString(escape);
            return std::string(callFunction(run, fallback->only(), &argument, 1).only().text());
          }};
}

Sequence readJsonValue(JsonReader& in, RepeatedKey rule, Run& run) {
  const StackGuard::Level level(run.stack, 2);
  run.deadline.spend();
  if (in.accept('[')) {
    const Ref<Array> array = make<Array>();
    while (in.hasMember(']', array->size() == 0)) array->add(readJsonValue(in, rule, run));
    return Item::of(array);
  }
  if (in.accept('{')) {
    const Ref<Map> map = make<Map>();
    while (in.hasMember('}', map->size() == 0)) {
      Item key = Item::ofText(in.readString());
      in.expect(':');
      Sequence value = readJsonValue(in, rule, run);
      const bool isRepeated = rule != RepeatedKey::Keep && map->find(key);
      if (isRepeated && rule == RepeatedKey::Reject) failRepeatedKey(key.text());
      if (!isRepeated) map->put(std::move(key), std::move(value));
    }
    return Item::of(map);
  }
  if (in.peek() == '"') return asString(in.readString());
  const std::string_view literal = in.readLiteral();
  if (literal == "null") return {};
  return literal == "true" || literal == "false" ? asBoolean(literal == "true") : Item::ofDouble(parseDouble(literal));
}

Sequence parseJsonText(Call& call, const Sequence& text) {
  if (text.empty()) return {};
  const Item options = call.has(1) ? call.item(1) : Item();
  const auto rule =
      static_cast<RepeatedKey>(choiceOf(options, "duplicates", {"use-first", "reject", "use-last"}, call.run()));
  JsonReader in = readerFor(text.only().text(), options, call.run());
  Sequence value = readJsonValue(in, rule, call.run());
  in.expectEnd();
  return value;
}

class JsonToXml {
 public:
  JsonToXml(std::string_view text, const Item& options, Run& run)
      : in_(readerFor(text, options, run)), marksEscapes_(flagOf(options, "escape", false, run)), run_(run) {
    constexpr RepeatedKey kRules[] = {RepeatedKey::Keep, RepeatedKey::UseFirst, RepeatedKey::Reject};
    rule_ = kRules[choiceOf(options, "duplicates", {"retain", "use-first", "reject"}, run)];
    if (flagOf(options, "validate", false, run))
      failFound("FOJS0004", "the option \"validate\"", "none, since no schema is imported");
  }

  Item read() {
    readValue(nullptr);
    in_.expectEnd();
    return out_.document(run_);
  }

 private:
  void markEscapes(std::string_view name, std::string_view text) {
    if (marksEscapes_ && text.find('\\') != std::string_view::npos) out_.attribute(name, "true");
  }

  void readValue(const std::string* key) {
    const StackGuard::Level level(run_.stack, 2);
    run_.deadline.spend();
    const char first = in_.peek();
    out_.open(first == '{'                   ? "map"
              : first == '['                 ? "array"
              : first == '"'                 ? "string"
              : first == 'n'                 ? "null"
              : first == 't' || first == 'f' ? "boolean"
                                             : "number");
    if (key) {
      out_.attribute("key", *key);
      markEscapes("escaped-key", *key);
    }
    if (in_.accept('{')) {
      readMembers();
    } else if (in_.accept('[')) {
      for (bool isFirst = true; in_.hasMember(']', isFirst); isFirst = false) readValue(nullptr);
    } else {
      const std::string text = first == '"' ? in_.readString() : std::string(in_.readLiteral());
      markEscapes("escaped", text);
      if (first != 'n') out_.text(text);
    }
    out_.close();
  }

  void readMembers() {
    std::unordered_set<std::string> keys;
    for (bool isFirst = true; in_.hasMember('}', isFirst); isFirst = false) {
      const std::string key = in_.readString();
      in_.expect(':');
      const bool isRepeated = rule_ != RepeatedKey::Keep && !keys.insert(key).second;
      if (isRepeated && rule_ == RepeatedKey::Reject) failRepeatedKey(key);
      isRepeated ? void(readJsonValue(in_, rule_, run_)) : readValue(&key);
    }
  }

  JsonReader in_;
  bool marksEscapes_;
  Run& run_;
  RepeatedKey rule_;
  ResultTree out_;
};

}  // namespace

Definitions jsonFunctions() {
  return {
      {"fn:parse-json($json-text as xs:string?[, $options as map(*)]) as item()?",
       [](Call& call) { return parseJsonText(call, call[0]); }},
      {"fn:json-doc($href as xs:string?[, $options as map(*)]) as item()?",
       [](Call& call) {
         return parseJsonText(call, call.has(0) ? call.run().ask(Question::Text, {call[0]}) : Sequence());
       }},
      {"fn:json-to-xml($json-text as xs:string?[, $options as map(*)]) as document-node()?",
       [](Call& call) -> Sequence {
         return call.has(0) ? JsonToXml(call.text(0), call.has(1) ? call.item(1) : Item(), call.run()).read() : Item();
       },
       Builtin::kIsImpure},
  };
}

}  // namespace luxml::xpath3
