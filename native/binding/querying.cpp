// XPath.
#include "binding/options.h"
#include "binding/results.h"
#include "xpath/extract.h"
#include "xpath/search/prefetch.h"

namespace luxml::binding {
namespace {

using dom::Document;

// [kind, query, ...parts]
xpath::Shape readShape(Call& call, Value value) {
  xpath::Shape shape;
  shape.kind = static_cast<xpath::Shape::Kind>(value.at(0).toUint32());
  if (shape.kind != xpath::Shape::Kind::Fields) shape.query = call.state->queries.get(value.at(1).toString());
  for (uint32_t i = 2; i < value.length(); i++) shape.parts.push_back(readShape(call, value.at(i)));
  return shape;
}

// The arguments are the node, the query and the options.
template <napi_value (*run)(Call&, xpath::Evaluator&, const xpath::Item&)>
napi_value querying(Call& call) {
  Document& document = call.document();
  call.topic = Topic::Query;
  xpath::Evaluator evaluator(document, readQueryOptions(document, call[3]));
  napi_value result = run(call, evaluator, {&call.node(document)});
  call.state->documents.remeasure(call[0].toUint32());
  return result;
}

template <xpath::NodeSet (xpath::Evaluator::*find)(const xpath::Query&, const xpath::Item&)>
napi_value select(Call& call, xpath::Evaluator& evaluator, const xpath::Item& context) {
  Document& document = call.document();
  Results results(call);
  const auto query = call.state->queries.get(call.string(2));
  const xpath::NodeSet matches = (evaluator.*find)(*query, context);
  for (const xpath::Item& match : matches) {
    xpath::prefetchNodesAfter(match, matches);
    results.addNode(document, *match.node);
  }
  return results.finish();
}

napi_value evaluate(Call& call, xpath::Evaluator& evaluator, const xpath::Item& context) {
  const xpath::Value value = evaluator.evaluateFirst(*call.state->queries.get(call.string(2)), context);
  if (const auto* text = std::get_if<std::string>(&value)) return makeString(call.env, *text);
  if (const auto* number = std::get_if<double>(&value)) return makeNumber(call.env, *number);
  if (const auto* boolean = std::get_if<bool>(&value)) return makeBool(call.env, *boolean);
  const auto& nodes = std::get<xpath::NodeSet>(value);
  std::string scratch;
  return nodes.empty() ? nullptr : makeString(call.env, evaluator.timedStringValue(nodes[0], scratch));
}

napi_value extract(Call& call, xpath::Evaluator& evaluator, const xpath::Item& context) {
  Tape tape;
  xpath::extract(evaluator, readShape(call, call[2]), context, tape);
  return makeTape(call.env, tape);
}

}  // namespace

Exports queryingExports() {
  return {
      {"select", guarded<querying<select<&xpath::Evaluator::select>>, 4>},
      {"selectFirst", guarded<querying<select<&xpath::Evaluator::selectFirst>>, 4>},
      {"evaluate", guarded<querying<evaluate>, 4>},
      {"extract", guarded<querying<extract>, 4>},
  };
}

}  // namespace luxml::binding
