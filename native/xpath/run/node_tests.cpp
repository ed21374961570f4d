#include "xpath/run/node_tests.h"

#include "base/characters.h"

namespace luxml::xpath {
namespace {

std::string_view boundUri(const Query& query, const Step& step, std::string_view prefix, const Options& options) {
  if (prefix == "xml") return kXmlNamespace;
  if (prefix.empty() && step.axis == Axis::Attribute) return "";
  for (const auto& [candidate, uri] : *options.namespaces) {
    if (candidate == prefix) return uri;
  }
  if (prefix.empty()) return "";
  query.fail(step.test.offset,
             "found the unbound prefix " + quoted(prefix) + ", expected one that the `namespaces` option binds");
}

Matcher resolveName(const Query& query, const Step& step, const NameTable& names, const Options& options) {
  const std::string_view name = step.test.name;
  const bool isWildcard = step.test.kind == NodeTest::Kind::Prefix;
  const size_t colon = name.find(':');
  const bool hasPrefix = isWildcard || colon != std::string_view::npos;
  const std::string_view prefix = hasPrefix ? name.substr(0, colon) : "";
  const std::string_view local = hasPrefix && !isWildcard ? name.substr(colon + 1) : name;
  const std::string_view uri = options.namespaces ? boundUri(query, step, prefix, options) : "";

  // A namespace node's name is its prefix, and is in no namespace itself.
  if (step.axis == Axis::Namespace) return hasPrefix ? Matcher{} : Matcher{Matcher::Kind::Local, kNoName, name};
  if (!options.namespaces)
    return isWildcard ? Matcher{Matcher::Kind::Prefix, kNoName, prefix} : withName(names.find(name), step.axis, names);
  if (isWildcard) return {Matcher::Kind::AnyNameInUri, kNoName, {}, uri};
  if (prefix == "xml") return withName(names.find(name), step.axis, names);
  return withExpandedName(uri, local, step.axis, names);
}

}  // namespace

Matcher resolve(const Query& query, const Step& step, const NameTable& names, const Options& options) {
  switch (step.test.kind) {
    case NodeTest::Kind::Node: return {Matcher::Kind::Node};
    case NodeTest::Kind::Text: return {Matcher::Kind::Text};
    case NodeTest::Kind::Comment: return {Matcher::Kind::Comment};
    case NodeTest::Kind::Pi: return {Matcher::Kind::Pi};
    case NodeTest::Kind::NamedPi: {
      const NameId target = names.find(step.test.name);
      return target == kNoName ? Matcher{} : Matcher{Matcher::Kind::Pi, target};
    }
    case NodeTest::Kind::Principal: return {Matcher::Kind::AnyName};
    case NodeTest::Kind::Local: return withLocalName(step.test.name, step.axis, names);
    default: return resolveName(query, step, names, options);
  }
}

}  // namespace luxml::xpath
