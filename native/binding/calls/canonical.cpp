// Canonical XML.
#include "write/canonical.h"

#include "binding/query_call.h"

namespace luxml::binding {
namespace {

using dom::Document;
using dom::Node;

dom::Subset selectSubset(Call& call, Document& document, Node& top) {
  QueryCall query(call, document);
  dom::Subset subset;
  for (const xpath::Item& item : query.evaluator().select(*query.compile(call.string(2)), {&top})) {
    if (item.isNamespace) {
      if (item.attribute) subset.namespaces.emplace(item.node, document.names[item.attribute->name].declaredPrefix());
    } else if (item.attribute) {
      subset.attributes.insert(item.attribute);
    } else {
      subset.nodes.insert(item.node);
    }
  }
  call.topic = Topic::Other;
  return subset;
}

// Takes a node, a query if there is a subset, the options of XPath, and then its own.
napi_value canonical(Call& call) {
  dom::CanonicalOptions options;
  options.method = static_cast<dom::CanonicalMethod>(call[4]["method"].toUint32());
  options.comments = call[4]["comments"].toBool();
  const Value prefixes = call[4]["inclusivePrefixes"];
  for (uint32_t i = 0; i < prefixes.length(); i++) options.inclusivePrefixes.push_back(prefixes.at(i).toString());
  const Value handles = call[4]["exclude"];
  Document& document = call.document();
  for (uint32_t i = 0; i < handles.length(); i++)
    options.excluded.insert(&Call::nodeOf(document, handles.at(i).toUint32()));
  Node& top = call.node(document);
  if (call[2].isDefined()) options.subset = selectSubset(call, document, top);
  return makeString(call.env, dom::canonicalForm(document, top, options).view(), "; take its elements one by one");
}

}  // namespace

Exports canonicalExports() { return {{"canonical", guarded<canonical, 5>}}; }

}  // namespace luxml::binding
