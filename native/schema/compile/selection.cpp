#include "schema/compile/selection.h"

#include "base/characters.h"

namespace luxml::schema {
namespace {

// Selection ::= Path ('|' Path)*      Path ::= './/'? Step ('/' Step)*      Step ::= '.' | 'child::'? NameTest
// The last step of a field may be ('@' | 'attribute::') NameTest.
class SelectionReader {
 public:
  SelectionReader(const Tag& tag, Schema& schema) : tag_(tag), schema_(schema), rest_(tag.get("xpath")) {}

  Selection read() {
    Selection selection{std::string(rest_), {}};
    do selection.paths.push_back(readPath());
    while (accept({"|"}));
    if (!rest_.empty()) fail();
    return selection;
  }

 private:
  [[noreturn]] void fail() const {
    tag_.fail("the xpath " + quoted(tag_.get("xpath")) + " is not one that a " + tag_.kind + " can have, such as " +
              (tag_.kind == "field" ? "a/b or @id" : "a/b or .//c"));
  }

  // All of the tokens, or none.
  bool accept(std::initializer_list<std::string_view> tokens) {
    std::string_view rest = rest_;
    for (const std::string_view token : tokens) {
      if (!startsWith(rest, token)) return false;
      rest.remove_prefix(token.size());
      if (startsWith(rest, " ")) rest.remove_prefix(1);
    }
    rest_ = rest;
    return true;
  }

  Path readPath() {
    Path path;
    path.startsAnywhere = accept({".", "//"});
    do {
      if (accept({"."})) continue;
      if (tag_.kind == "field" && (accept({"@"}) || accept({"attribute", "::"}))) {
        path.attribute = readTest();
        break;
      }
      accept({"child", "::"});
      path.steps.push_back(readTest());
    } while (accept({"/"}));
    return path;
  }

  // NameTest ::= QName | '*' | NCName ':' '*'
  NameTest readTest() {
    if (accept({"*"})) return {};
    const std::string_view name = rest_.substr(0, nameSize(rest_));
    const size_t colon = name.find(':');
    const bool isAny = !name.empty() && colon == name.size() - 1 && startsWith(rest_.substr(name.size()), "*");
    if (!isQualifiedName(isAny ? name.substr(0, colon) : name)) fail();
    const auto uri = colon == std::string_view::npos ? "" : tag_.uriOf(name.substr(0, colon));
    if (!uri) tag_.fail("the prefix of " + quoted(name) + " is not declared");
    accept({name, isAny ? "*" : ""});
    if (isAny) return {kNoName, schema_.addUri(*uri)};
    return {schema_.addName(*uri, name.substr(colon + 1)).symbol, std::nullopt};
  }

  const Tag& tag_;
  Schema& schema_;
  std::string_view rest_;
};

}  // namespace

Selection readSelection(const Tag& tag, Schema& schema) { return SelectionReader(tag, schema).read(); }

}  // namespace luxml::schema
