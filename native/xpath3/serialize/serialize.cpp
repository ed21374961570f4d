// The choice of method, and the two that write maps and arrays.
#include "xpath3/serialize/serialize.h"

#include <cmath>
#include <unordered_set>

#include "xpath3/format/numbers.h"
#include "xpath3/model/array.h"
#include "xpath3/model/errors.h"
#include "xpath3/model/function.h"
#include "xpath3/model/map.h"
#include "xpath3/operators/nodes.h"
#include "xpath3/operators/text.h"
#include "xpath3/serialize/markup.h"

namespace luxml::xpath3 {
namespace {

class JsonWriter {
 public:
  explicit JsonWriter(Output& out) : out_(out) {}

  void write(const Sequence& value, size_t depth) {
    const StackGuard::Level level(out_.context.stack);
    if (value.size() > 1)
      failFound("SERE0023", describe(value), "one JSON value; array { … } makes an array of a sequence");
    const Item& item = value.only();
    if (item.type() == Type::Map) return writeObject(item.as<Map>(), depth);
    if (item.type() != Type::Array) return writeScalar(item);
    const Array& array = item.as<Array>();
    out_.put("[");
    for (const Sequence& member : array) {
      startMember(&member == array.begin(), depth);
      write(member, depth + 1);
    }
    finish(array.size(), depth, "]");
  }

 private:
  void startMember(bool isFirst, size_t depth) {
    if (!isFirst) out_.put(",");
    if (out_.parameters.indents) out_.startLine(depth + 1);
  }
  void finish(size_t count, size_t depth, std::string_view closer) {
    if (count > 0 && out_.parameters.indents) out_.startLine(depth);
    out_.put(closer);
  }

  void writeString(std::string_view text) {
    out_.put("\"");
    out_.write(text, Output::Place::JsonString);
    out_.put("\"");
  }

  [[gnu::noinline]] void writeObject(const Map& map, size_t depth) {
    const StackGuard::Level level(out_.context.stack);
    std::unordered_set<std::string> names;
    out_.put("{");
    for (const Map::Entry* entry : map.entries(out_.context.deadline)) {
      const std::string name(stringOf(entry->key).text());
      startMember(names.empty(), depth);
      if (!names.insert(name).second && !out_.parameters.allowsDuplicateNames)
        failFound("SERE0022", "two keys that are both written " + quoted(name),
                  "distinct ones, or allow-duplicate-names");
      writeString(name);
      out_.put(out_.parameters.indents ? ": " : ":");
      write(entry->value, depth + 1);
    }
    finish(map.size(), depth, "}");
  }

  [[gnu::noinline]] void writeScalar(const Item& item) {
    if (item.isAbsent()) return out_.put("null");
    if (item.type() == Type::Function) failFound("SERE0021", describe(item), "a value that JSON can hold");
    if (item.is(kNumbers & ~kDecimals) && !std::isfinite(item.number()))
      failFound("SERE0020", describe(item), "a number that JSON can hold");
    if (item.is(kNumbers | setOf(Type::Boolean))) return out_.put(stringOf(item).text());
    if (!item.isNode()) return writeString(stringOf(item).text());
    const OutputParameters plain;
    Output markup(plain, out_.context);
    writeMarkup(item, out_.parameters.jsonNodeMethod, markup);
    writeString(markup.text);
  }

  Output& out_;
};

// Writes any value, much as a query would.
class AdaptiveWriter {
 public:
  explicit AdaptiveWriter(Output& out) : out_(out) {}

  void write(const Sequence& items, std::string_view separator) {
    bool isFirst = true;
    items.any(out_.context.deadline, [&](const Item& item) {
      if (!std::exchange(isFirst, false)) out_.put(separator);
      writeItem(item);
      return false;
    });
  }

 private:
  void writeMember(const Sequence& value) {
    if (!value.isSingle()) out_.put("(");
    write(value, ",");
    if (!value.isSingle()) out_.put(")");
  }

  void writeItem(const Item& item) {
    const StackGuard::Level level(out_.context.stack, 2);
    const char* separator = "";
    if (item.type() == Type::Array) {
      out_.put("[");
      for (const Sequence& member : item.as<Array>()) {
        out_.put(std::exchange(separator, ","));
        writeMember(member);
      }
      return out_.put("]");
    }
    if (item.type() != Type::Map) return writeLeaf(item);
    out_.put("map{");
    for (const Map::Entry* entry : item.as<Map>().entries(out_.context.deadline)) {
      out_.put(std::exchange(separator, ","));
      writeLeaf(entry->key);
      out_.put(":");
      writeMember(entry->value);
    }
    out_.put("}");
  }

  [[gnu::noinline]] void writeLeaf(const Item& item) {
    if (!item.isNode()) return out_.write(literalFor(item), Output::Place::Plain);
    if (search::isInTree(item.node())) return writeMarkup(item, Method::Xml, out_);
    const std::string name(lexicalNameOf(item));
    out_.write((!item.node().isNamespace ? name
                : name.empty()           ? "xmlns"
                                         : "xmlns:" + name) +
                   "=\"",
               Output::Place::Markup);
    out_.write(stringValueOf(item).text(), Output::Place::Attribute);
    out_.put("\"");
  }

  static std::string nameOfFunction(const QName* name) {
    if (!name) return "(anonymous-function)";
    for (const std::string prefix : {"fn", "math", "map", "array", "xs"}) {
      if (Namespaces().uriOf(prefix) == name->uri) return prefix + ':' + name->local;
    }
    return name->expanded();
  }

  std::string literalFor(const Item& item) {
    if (item.type() == Type::Function)
      return nameOfFunction(item.as<Function>().name()) + '#' + std::to_string(item.as<Function>().arity());
    if (item.type() == Type::QName) return item.name().expanded();
    if (item.type() == Type::Double) {
      DecimalFormat format;
      format.infinity = "INF";
      return formatByPicture(item, "0.0##########################e0", format, out_.context);
    }
    const std::string text(stringOf(item).text());
    if (item.is(kDecimals | setOf(Type::Boolean))) return item.is(kDecimals) ? text : text + "()";
    std::string literal = "\"";
    for (const char byte : text) literal.append(byte == '"' ? 2 : 1, byte);
    if (item.is(kTexts)) return literal + '"';
    return nameOf(item.is(kDurations)                  ? Type::Duration
                  : item.type() == Type::DateTimeStamp ? Type::DateTime
                                                       : item.type()) +
           '(' + literal + "\")";
  }

  Output& out_;
};

}  // namespace

std::string serialize(const Sequence& items, const OutputParameters& parameters, DynamicContext& context) {
  Output out(parameters, context);
  if (parameters.method == Method::Json) {
    JsonWriter(out).write(items, 0);
  } else if (parameters.method == Method::Adaptive) {
    AdaptiveWriter(out).write(items, parameters.itemSeparator.value_or("\n"));
  } else {
    writeMarkup(items, parameters.method, out);
  }
  return std::move(out.text);
}

}  // namespace luxml::xpath3
