#include "xpath/compile/signatures.h"

#include <string>

#include "base/characters.h"

namespace luxml::xpath {
namespace {

constexpr Signature kSignatures[] = {
    {"last", Function::Last, Type::Number, 0, 0},
    {"position", Function::Position, Type::Number, 0, 0},
    {"count", Function::Count, Type::Number, 1, 1, true},
    {"id", Function::Id, Type::Nodes, 1, 1},
    {"local-name", Function::LocalName, Type::String, 0, 1, true},
    {"namespace-uri", Function::NamespaceUri, Type::String, 0, 1, true},
    {"name", Function::Name, Type::String, 0, 1, true},
    {"string", Function::String, Type::String, 0, 1},
    {"concat", Function::Concat, Type::String, 2, kAnyCount},
    {"starts-with", Function::StartsWith, Type::Boolean, 2, 2},
    {"contains", Function::Contains, Type::Boolean, 2, 2},
    {"substring-before", Function::SubstringBefore, Type::String, 2, 2},
    {"substring-after", Function::SubstringAfter, Type::String, 2, 2},
    {"substring", Function::Substring, Type::String, 2, 3},
    {"string-length", Function::StringLength, Type::Number, 0, 1},
    {"normalize-space", Function::NormalizeSpace, Type::String, 0, 1},
    {"translate", Function::Translate, Type::String, 3, 3},
    {"boolean", Function::Boolean, Type::Boolean, 1, 1},
    {"not", Function::Not, Type::Boolean, 1, 1},
    {"true", Function::True, Type::Boolean, 0, 0},
    {"false", Function::False, Type::Boolean, 0, 0},
    {"lang", Function::Lang, Type::Boolean, 1, 1},
    {"number", Function::Number, Type::Number, 0, 1},
    {"sum", Function::Sum, Type::Number, 1, 1, true},
    {"floor", Function::Floor, Type::Number, 1, 1},
    {"ceiling", Function::Ceiling, Type::Number, 1, 1},
    {"round", Function::Round, Type::Number, 1, 1},
    {"lower-case", Function::LowerCase, Type::String, 1, 1},
    {"upper-case", Function::UpperCase, Type::String, 1, 1},
    {"ends-with", Function::EndsWith, Type::Boolean, 2, 2},
    {"matches", Function::Matches, Type::Boolean, 2, 3},
    {"replace", Function::Replace, Type::String, 3, 4},
    {"string-join", Function::StringJoin, Type::String, 1, 2},
    {"min", Function::Min, Type::Number, 1, 1},
    {"max", Function::Max, Type::Number, 1, 1},
    {"avg", Function::Avg, Type::Number, 1, 1},
    {"abs", Function::Abs, Type::Number, 1, 1},
};

constexpr std::string_view kLaterFunctions =
    " adjust-date-to-timezone adjust-dateTime-to-timezone adjust-time-to-timezone analyze-string apply attribute"
    " base-uri codepoint-equal codepoints-to-string collection compare contains-token current-date"
    " current-dateTime current-time data dateTime day-from-date day-from-dateTime days-from-duration deep-equal"
    " distinct-values doc doc-available document-node document-uri element element-with-id empty encode-for-uri"
    " error escape-html-uri exactly-one exists filter fold-left fold-right for-each for-each-pair"
    " format-date format-dateTime format-integer format-number format-time generate-id has-children head"
    " hours-from-dateTime hours-from-duration hours-from-time idref implicit-timezone in-scope-prefixes index-of"
    " innermost insert-before iri-to-uri json-doc json-to-xml local-name-from-QName"
    " minutes-from-dateTime minutes-from-duration minutes-from-time month-from-date month-from-dateTime"
    " months-from-duration namespace-node namespace-uri-for-prefix namespace-uri-from-QName nilled node-name"
    " normalize-unicode one-or-more outermost parse-json parse-xml path prefix-from-QName QName remove"
    " resolve-QName resolve-uri reverse root round-half-to-even schema-attribute schema-element"
    " seconds-from-dateTime seconds-from-duration seconds-from-time serialize sort static-base-uri"
    " string-to-codepoints subsequence tail timezone-from-date timezone-from-dateTime timezone-from-time tokenize"
    " trace unordered unparsed-text xml-to-json year-from-date year-from-dateTime years-from-duration"
    " zero-or-one ";

constexpr std::string_view kLaterOperators =
    " eq ne lt le gt ge is to idiv union intersect except instance treat cast castable || ! => << >> ? ";

bool lists(std::string_view list, std::string_view word) {
  return list.find(' ' + std::string(word) + ' ') != std::string_view::npos;
}

}  // namespace

std::string_view describe(Type type) {
  switch (type) {
    case Type::Nodes: return "a node-set";
    case Type::String: return "a string";
    case Type::Number: return "a number";
    case Type::Boolean: return "a boolean";
    default: return "a variable";
  }
}

const Signature* findSignature(std::string_view name) {
  for (const Signature& signature : kSignatures) {
    if (signature.name == name) return &signature;
  }
  return nullptr;
}

bool isLaterFunction(std::string_view name) {
  for (const std::string_view prefix : {"fn:", "xs:", "math:", "map:", "array:"}) {
    if (startsWith(name, prefix)) return true;
  }
  return lists(kLaterFunctions, name);
}

bool isLaterOperator(std::string_view name) { return lists(kLaterOperators, name); }

}  // namespace luxml::xpath
