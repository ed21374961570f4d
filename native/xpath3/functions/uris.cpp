// Functions on URIs.
#include "xpath3/operators/uris.h"

#include "datatypes/primitives.h"
#include "xpath3/functions/helpers.h"

namespace luxml::xpath3 {
namespace {

Sequence resolveReference(Call& call) {
  if (!call.has(0)) return {};
  const std::string_view reference = call.text(0);
  Atom atom;
  if (!readAtom(Primitive::Uri, reference, atom)) failFound("FORG0002", quoted(reference), "a URI");
  if (hasScheme(reference)) return call.item(0).withType(Type::AnyUri);
  const std::optional<std::string>& own = call.run().query.context.baseUri;
  if (!call.has(1) && !own) failFound("FONS0005", "no base URI", "a second argument, or the `baseUri` option");
  const std::string_view base = call.has(1) ? call.text(1) : std::string_view(*own);
  const bool isHierarchic = hasScheme(base) && startsWith(base.substr(base.find(':')), ":/");
  if (!isHierarchic || !readAtom(Primitive::Uri, base, atom) || base.find('#') != std::string_view::npos)
    failFound("FORG0002", "the base " + quoted(base), "an absolute URI without a fragment");
  return asString(resolveUri(reference, base), Type::AnyUri);
}

}  // namespace

Definitions uriFunctions() {
  return {
      {"fn:resolve-uri($relative as xs:string?[, $base as xs:string]) as xs:anyURI?", resolveReference},
      {"fn:encode-for-uri($uri-part as xs:string?) as xs:string",
       [](Call& call) { return asString(escapeUri(call.text(0), " !\"#$%&'()*+,/:;<=>?@[\\]^`{|}")); }},
      {"fn:iri-to-uri($iri as xs:string?) as xs:string",
       [](Call& call) { return asString(escapeUri(call.text(0), " \"<>\\^`{|}")); }},
      {"fn:escape-html-uri($uri as xs:string?) as xs:string",
       [](Call& call) { return asString(escapeUri(call.text(0), "")); }},
  };
}

}  // namespace luxml::xpath3
