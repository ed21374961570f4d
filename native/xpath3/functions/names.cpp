// Functions on QNames and namespaces.
#include "datatypes/strings.h"
#include "dom/namespaces.h"
#include "xpath3/functions/helpers.h"

namespace luxml::xpath3 {
namespace {

QName lexicalName(std::string_view text) {
  if (!isQualifiedName(text)) failFound("FOCA0002", quoted(text), "a name such as item or dc:title");
  return splitName(text);
}

std::string_view uriAt(const Item& element, std::string_view prefix) {
  return dom::lookUpPrefix(element.tree().document, element.node().node, prefix);
}

Sequence resolveName(Call& call) {
  if (!call.has(0)) return {};
  QName name = lexicalName(trimmed(call.text(0)));
  name.uri = uriAt(call.item(1), name.prefix);
  if (name.uri.empty() && !name.prefix.empty())
    failFound("FONS0004", "the prefix " + quoted(name.prefix), "one that is declared at the element");
  return Item::ofName(std::move(name));
}

Sequence makeName(Call& call) {
  QName name = lexicalName(call.text(1));
  name.uri = call.text(0);
  if (name.uri.empty() && !name.prefix.empty())
    failFound("FOCA0002", "the prefix " + quoted(name.prefix) + " without a namespace", "both or neither");
  return Item::ofName(std::move(name));
}

template <std::string QName::*part, Type type>
Sequence partOfQName(Call& call) {
  if (!call.has(0)) return {};
  const std::string& text = call.item(0).name().*part;
  return text.empty() && type == Type::NcName ? Item() : call.item(0).withText(text, type);
}

}  // namespace

Definitions nameFunctions() {
  return {
      {"fn:resolve-QName($qname as xs:string?, $element as element()) as xs:QName?", resolveName},
      {"fn:QName($uri as xs:string?, $qname as xs:string) as xs:QName", makeName},
      {"fn:prefix-from-QName($arg as xs:QName?) as xs:NCName?", partOfQName<&QName::prefix, Type::NcName>},
      {"fn:local-name-from-QName($arg as xs:QName?) as xs:NCName?", partOfQName<&QName::local, Type::NcName>},
      {"fn:namespace-uri-from-QName($arg as xs:QName?) as xs:anyURI?", partOfQName<&QName::uri, Type::AnyUri>},
      {"fn:namespace-uri-for-prefix($prefix as xs:string?, $element as element()) as xs:anyURI?",
       [](Call& call) -> Sequence {
         const std::string_view uri = uriAt(call.item(1), call.text(0));
         return uri.empty() ? Item() : call.item(1).withText(uri, Type::AnyUri);
       }},
      {"fn:in-scope-prefixes($element as element()) as xs:string*",
       [](Call& call) {
         Sequence prefixes;
         for (const Item& node : nodesOn(search::Axis::Namespace, call.item(0)))
           prefixes.add(node.withText(lexicalNameOf(node)));
         return prefixes;
       }},
  };
}

}  // namespace luxml::xpath3
