// XPath.
#include "binding/query_call.h"
#include "binding/results.h"
#include "search/prefetch.h"
#include "xpath/extract.h"

namespace luxml::binding {
namespace {

using dom::Document;

// [kind, query, ...parts]
xpath::Shape readShape(const QueryCall& query, Value value) {
  xpath::Shape shape;
  shape.kind = static_cast<xpath::Shape::Kind>(value.at(0).toUint32());
  if (shape.kind != xpath::Shape::Kind::Fields) shape.query = query.compile(value.at(1).toString());
  for (uint32_t i = 2; i < value.length(); i++) shape.parts.push_back(readShape(query, value.at(i)));
  return shape;
}

template <napi_value (*run)(Call&, QueryCall&, const xpath::Item&)>
napi_value querying(Call& call) {
  Document& document = call.document();
  QueryCall query(call, document);
  napi_value result = run(call, query, {&call.node(document)});
  call.state->documents.remeasure(call[0].toUint32());
  return result;
}

template <xpath::NodeSet (xpath::Evaluator::*find)(const xpath::Query&, const xpath::Item&)>
napi_value select(Call& call, QueryCall& query, const xpath::Item& context) {
  Document& document = call.document();
  const xpath::NodeSet matches = (query.evaluator().*find)(*query.compile(call.string(2)), context);
  Results results(call);
  for (const xpath::Item& match : matches) {
    xpath::prefetchNodesAfter(match, matches);
    results.addNode(document, *match.node);
  }
  return results.finish();
}

napi_value evaluate(Call& call, QueryCall& query, const xpath::Item& context) {
  const xpath::Value value = query.evaluator().evaluateFirst(*query.compile(call.string(2)), context);
  if (napi_value scalar = makeScalar(call.env, value)) return scalar;
  const auto& nodes = std::get<xpath::NodeSet>(value);
  std::string scratch;
  return nodes.empty() ? nullptr : makeString(call.env, query.evaluator().timedStringValue(nodes[0], scratch));
}

napi_value extract(Call& call, QueryCall& query, const xpath::Item& context) {
  Tape tape;
  xpath::extract(query.evaluator(), readShape(query, call[2]), context, tape);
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
