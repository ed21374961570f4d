// XPath 3.1.
#include "xpath3/xpath3.h"

#include "binding/resource.h"
#include "binding/xpath3_host.h"
#include "xpath3/format/digits.h"

namespace luxml::binding {
namespace {

struct QueryResource : ResourceKind<QueryResource> {
  std::shared_ptr<const xpath3::Query> query;
};

// The error gets its standard code from `stamp`.
template <typename Work>
napi_value withStandardCode(Call& call, napi_value stamp, const Work& work) {
  call.topic = Topic::Query;
  try {
    return work();
  } catch (const xpath3::QueryError& error) {
    callFunction(call.env, stamp,
                 {call.state->makeError(error, call.topic, ""), makeString(call.env, error.standardCode)});
    throw;
  }
}

xpath3::QName readName(const std::string& text, const xpath3::Namespaces& namespaces) {
  if (std::optional<xpath3::QName> name = namespaces.expand(startsWith(text, "{") ? 'Q' + text : text)) return *name;
  throw Error(ErrorCode::Argument,
              "Expected a name, a name with a bound prefix, or {uri}name, but received " + quoted(text));
}

xpath3::DecimalFormat readDecimalFormat(Value given) {
  const std::u32string signs = xpath3::toCharacters(given.at(1).toString());
  if (signs.size() != 9) throwStatus(napi_invalid_arg);
  return {signs[0],
          signs[1],
          signs[2],
          signs[3],
          signs[4],
          signs[5],
          signs[6],
          signs[7],
          signs[8],
          given.at(2).toString(),
          given.at(3).toString()};
}

xpath3::StaticContext readStaticContext(Value given) {
  xpath3::StaticContext context;
  const auto forEach = [&](const char* key, const std::function<void(Value)>& read) {
    const std::optional<Value> list = given.find(key);
    for (uint32_t i = 0; list && i < list->length(); i++) read(list->at(i));
  };
  forEach("namespaces", [&](Value pair) { context.namespaces.bind(pair.at(0).toString(), pair.at(1).toString()); });
  forEach("variables", [&](Value name) { context.variables.push_back(readName(name.toString(), context.namespaces)); });
  forEach("functions", [&](Value name) {
    context.ownFunctions.push_back(readName(name.toString(), context.namespaces));
    if (xpath3::isNcName(name.toString())) context.ownFunctions.back().uri = xpath3::kFunctionNamespace;
  });
  forEach("decimalFormats", [&](Value format) {
    const std::string name = format.at(0).toString();
    context.decimalFormats.emplace_back(name.empty() ? xpath3::QName() : readName(name, context.namespaces),
                                        readDecimalFormat(format));
  });
  if (const auto uri = given.find("baseUri")) context.baseUri = uri->toString();
  if (const auto uri = given.find("collation")) context.defaultCollation = uri->toString();
  if (const auto flag = given.find("isCompatible")) context.isCompatible = flag->toBool();
  if (const auto flag = given.find("isOptimised")) context.isOptimised = flag->toBool();
  return context;
}

napi_value compileXPath(Call& call) {
  return withStandardCode(call, call.raw(2), [&] {
    const auto resource = std::make_shared<QueryResource>();
    resource->query = xpath3::compile(call[0].toString(), readStaticContext(call[1]));
    return makeResource(call.env, resource);
  });
}

// [milliseconds since 1970, minutes east of UTC, the timeout]
xpath3::RunSettings readRunSettings(Value given) {
  const auto zone = static_cast<int16_t>(given.at(1).toDouble());
  const datatypes::Duration elapsed{0, datatypes::Wide{static_cast<int64_t>(given.at(0).toDouble())} * 1'000'000};
  const datatypes::Moment now =
      datatypes::Moment{int64_t{zone} * 60, 0, zone}.plus(elapsed).value_or(datatypes::Moment());
  return {given.at(2).isDefined() ? std::optional(given.at(2).toDouble()) : std::nullopt, now};
}

// Takes the query, the context item and the variables, the settings, the host, and whether one item is enough.
napi_value runXPath(Call& call) {
  const std::shared_ptr<const xpath3::Query> query = resourceAs<QueryResource>(call.env, call[0])->query;
  return withStandardCode(call, call[3]["stamp"].get(), [&] {
    XPathHost host(call, call[3]["ask"].get(), call[3]["adopt"].get());
    xpath3::Run run(*query, host, readRunSettings(call[2]));
    host.context = &run;
    XPathHost::List given{call[1]};
    const xpath3::Item item = host.read(given).slice(0, 1).only();
    std::vector<xpath3::Sequence> variables;
    while (variables.size() < query->context.variables.size()) variables.push_back(host.read(given));
    const bool wantsOne = call[4].toBool();
    XPathHost::Out out;
    xpath3::execute(run, item, std::move(variables), [&](const xpath3::Item& found) {
      run.at = query->root;
      host.write(found, out);
      return wantsOne;
    });
    out.tape.add(static_cast<uint32_t>(ItemTag::End));
    return makeTape(call.env, out.tape);
  });
}

}  // namespace

Exports xpath3Exports() { return {{"compileXPath", guarded<compileXPath, 3>}, {"runXPath", guarded<runXPath, 5>}}; }

}  // namespace luxml::binding
