// Functions of the context, and for errors and tracing.
#include "xpath3/functions/helpers.h"
#include "xpath3/serialize/serialize.h"

namespace luxml::xpath3 {
namespace {

Sequence raiseError(Call& call) {
  const QName code = call.has(0) ? call.item(0).name() : QName{std::string(kErrorNamespace), "FOER0000"};
  fail(code.uri == kErrorNamespace || code.uri.empty() ? code.local : code.expanded(),
       call.has(1) ? call.text(1) : "the query called error()");
}

Sequence traceValue(Call& call) {
  OutputParameters parameters;
  parameters.method = Method::Adaptive;
  parameters.itemSeparator = ", ";
  const std::string label = call.text(1).empty() ? "" : std::string(call.text(1)) + ": ";
  call.run().ask(Question::Message,
                 {asString(label + (call.has(0) ? serialize(call[0], parameters, call.run()) : "()"))});
  return std::move(call[0]);
}

template <uint64_t Context::*part>
Sequence partOfFocus(Call& call) {
  call.context.contextItem();
  return asCount(call.context.*part);
}

}  // namespace

Definitions contextFunctions() {
  return {
      {"fn:error([$code as xs:QName?, $description as xs:string, $error-object as item()*]) as item()*", raiseError,
       Builtin::kIsImpure},
      {"fn:trace($value as item()*[, $label as xs:string]) as item()*", traceValue, Builtin::kIsImpure},
      {"fn:position() as xs:integer", partOfFocus<&Context::position>, Builtin::kReadsFocus},
      {"fn:last() as xs:integer", partOfFocus<&Context::size>, Builtin::kReadsFocus},
      {"fn:default-collation() as xs:string",
       [](Call& call) -> Sequence { return Item::viewing(call.run().query.context.defaultCollation); }},
      {"fn:default-language() as xs:language", [](Call&) -> Sequence { return Item::viewing("en", Type::Language); }},
      {"fn:static-base-uri() as xs:anyURI?",
       [](Call& call) -> Sequence {
         const std::optional<std::string>& uri = call.run().query.context.baseUri;
         return uri ? Item::viewing(*uri, Type::AnyUri) : Item();
       }},
  };
}

}  // namespace luxml::xpath3
