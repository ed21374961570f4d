// Accessors, and functions on nodes.
#include "datatypes/strings.h"
#include "search/ids.h"
#include "xpath3/functions/helpers.h"
#include "xpath3/operators/node_collector.h"
#include "xpath3/operators/text.h"
#include "xpath3/operators/uris.h"

namespace luxml::xpath3 {
namespace {

template <std::string_view (*partOf)(const Item&), Type type = Type::String>
Sequence partOfName(Call& call) {
  return call.has(0) ? call.item(0).withText(partOf(call.item(0)), type) : Item::viewing("", type);
}

Sequence uriOfDocument(const Item& node, Run& run) {
  const Sequence uri =
      node.tree().own ? Sequence() : run.ask(Question::DocumentUri, {Item::ofInteger(node.tree().hostNumber)});
  return uri.empty() ? Item() : uri.only().withType(Type::AnyUri);
}

Sequence baseUri(Call& call) {
  if (!call.has(0) || kindOf(call.item(0)) == NodeKind::Namespace) return {};
  const Item& node = call.item(0);
  std::optional<std::string> base = node.tree().own ? call.run().query.context.baseUri : std::nullopt;
  if (const Sequence uri = uriOfDocument(node, call.run()); !uri.empty()) base = uri.only().text();
  const std::vector<Item> lineage = nodesOn(search::Axis::AncestorOrSelf, node);
  for (size_t at = lineage.size(); at-- > 0;) {
    if (const char* own = attributeValue(lineage[at], "xml:base")) base = resolveUri(own, base.value_or(""));
  }
  return base ? asString(*base, Type::AnyUri) : Sequence();
}

std::string stepTo(const Item& node) {
  const NodeKind kind = kindOf(node);
  const std::string local(localNameOf(node));
  const std::string expanded = QName{std::string(namespaceOf(node)), local}.expanded();
  if (kind == NodeKind::Attribute) return '@' + (namespaceOf(node).empty() ? local : expanded);
  if (kind == NodeKind::Namespace)
    return "namespace::" + (local.empty() ? "*[Q{" + std::string(kFunctionNamespace) + "}local-name()=\"\"]" : local);
  const std::vector<Item> before = nodesOn(search::Axis::PrecedingSibling, node);
  const auto isAlike = [&](const Item& other) {
    return kindOf(other) == kind && localNameOf(other) == local && namespaceOf(other) == namespaceOf(node);
  };
  const std::string test = kind == NodeKind::Element ? expanded
                           : kind == NodeKind::Pi    ? "processing-instruction(" + local + ')'
                           : kind == NodeKind::Text  ? "text()"
                                                     : "comment()";
  return test + '[' + std::to_string(std::count_if(before.begin(), before.end(), isAlike) + 1) + ']';
}

Sequence pathOfNode(Call& call) {
  if (!call.has(0)) return {};
  const std::vector<Item> lineage = nodesOn(search::Axis::AncestorOrSelf, call.item(0));
  std::string path =
      kindOf(lineage.back()) == NodeKind::Document ? "" : "Q{" + std::string(kFunctionNamespace) + "}root()";
  for (size_t at = lineage.size() - 1; at-- > 0;) appendText(path, '/' + stepTo(lineage[at]));
  return asString(path.empty() ? "/" : path);
}

// In document order, what lies inside a node comes right after it.
template <bool kKeepsOuter>
Sequence withoutNesting(Call& call) {
  NodeCollector nodes;
  forEachItem(call, 0, [&](const Item& node) { nodes.add(node); });
  nodes.sort();
  nodes.anyList([](Tree& tree, search::NodeSet& list) {
    size_t kept = 0;
    for (const search::Item& node : list) {
      const bool isInside =
          kept > 0 && search::isInTree(list[kept - 1]) && tree.order.contains(*list[kept - 1].node, *node.node);
      if (!isInside || !kKeepsOuter) list[isInside ? kept - 1 : kept++] = node;
    }
    list.resize(kept);
    return false;
  });
  Sequence result;
  nodes.any(addTo(result));
  return result;
}

Item documentAround(const Item& node) {
  Item top = rootOf(node);
  if (kindOf(top) != NodeKind::Document) failFound("FODC0001", describe(top) + " at the top of the tree", "a document");
  return top;
}

Sequence elementsById(Call& call) {
  const Item top = documentAround(call.item(1));
  Tree& tree = top.tree();
  NodeCollector nodes;
  forEachItem(call, 0, [&](const Item& ids) {
    std::string_view rest = ids.text();
    for (std::string_view id = takeWord(rest); !id.empty(); id = takeWord(rest)) {
      dom::Node* element =
          isNcName(id) ? search::findById(tree.document, *top.node().node, id, tree.indexes, tree.deadline) : nullptr;
      if (element) nodes.add(top.withNode({element}));
    }
  });
  nodes.sort();
  Sequence result;
  nodes.any(addTo(result));
  return result;
}

Sequence referencesTo(Call& call) {
  const Item top = documentAround(call.item(1));
  Tree& tree = top.tree();
  Sequence found;
  if (!tree.document.dtd) return found;
  const Ref<Map> ids = make<Map>();
  forEachItem(call, 0, [&](const Item& id) {
    if (isNcName(trimmed(id.text()))) ids->put(id.withText(trimmed(id.text())), {});
  });
  tree.axes.visit(search::Axis::Descendant, {search::Matcher::Kind::AnyName}, top.node(),
                  [&](const search::Item& element) {
                    for (const Item& attribute : nodesOn(search::Axis::Attribute, top.withNode(element))) {
                      const scan::AttributeRule* rule =
                          tree.document.dtd->rule(tree.document.nameOf(*element.node), lexicalNameOf(attribute));
                      std::string_view rest = rule && rule->refersToIds ? attribute.node().attribute->value : "";
                      std::string_view word = takeWord(rest);
                      while (!word.empty() && !ids->valueOf(word)) word = takeWord(rest);
                      if (!word.empty()) found.add(attribute);
                    }
                    return false;
                  });
  return found;
}

// A handle lasts as long as its node, and shows no address.
Sequence generateId(Call& call) {
  if (!call.has(0)) return Item::viewing("");
  Tree& tree = call.item(0).tree();
  const search::Item node = call.item(0).node();
  const std::string rank = node.rank == 0 ? "" : 'a' + std::to_string(node.rank);
  return asString('d' + std::to_string(tree.number) + 'n' + std::to_string(tree.document.handleOf(*node.node)) + rank);
}

}  // namespace

Definitions nodeFunctions() {
  return {
      {"fn:node-name([$arg as node()? := .]) as xs:QName?",
       [](Call& call) -> Sequence { return call.has(0) ? nodeNameOf(call.item(0)) : Item(); }},
      {"fn:nilled([$arg as node()? := .]) as xs:boolean?",
       [](Call& call) {
         return call.has(0) && kindOf(call.item(0)) == NodeKind::Element ? asBoolean(false) : Sequence();
       }},
      {"fn:string([$arg as item()? := .]) as xs:string",
       [](Call& call) -> Sequence { return call.has(0) ? stringOf(call.item(0)) : Item::viewing(""); }},
      {"fn:data([$arg as item()* := .]) as xs:anyAtomicType*",
       [](Call& call) { return atomised(call[0], call.run()); }},
      {"fn:base-uri([$arg as node()? := .]) as xs:anyURI?", baseUri},
      {"fn:document-uri([$arg as node()? := .]) as xs:anyURI?",
       [](Call& call) {
         return call.has(0) && kindOf(call.item(0)) == NodeKind::Document ? uriOfDocument(call.item(0), call.run())
                                                                          : Sequence();
       }},
      {"fn:name([$arg as node()? := .]) as xs:string", partOfName<lexicalNameOf>},
      {"fn:local-name([$arg as node()? := .]) as xs:string", partOfName<localNameOf>},
      {"fn:namespace-uri([$arg as node()? := .]) as xs:anyURI", partOfName<namespaceOf, Type::AnyUri>},
      {"fn:lang($testlang as xs:string?[, $node as node() := .]) as xs:boolean",
       [](Call& call) {
         const char* tag = call.item(1).tree().scopes.languageOf(*call.item(1).node().node);
         return asBoolean(tag && isLanguage(tag, call.text(0)));
       }},
      {"fn:root([$arg as node()? := .]) as node()?",
       [](Call& call) -> Sequence { return call.has(0) ? rootOf(call.item(0)) : Item(); }},
      {"fn:path([$arg as node()? := .]) as xs:string?", pathOfNode},
      {"fn:has-children([$node as node()? := .]) as xs:boolean",
       [](Call& call) {
         const auto stop = [](const search::Item&) { return true; };
         return asBoolean(call.has(0) &&
                          call.item(0).tree().axes.visit(search::Axis::Child, {search::Matcher::Kind::Node},
                                                         call.item(0).node(), stop));
       }},
      {"fn:innermost($nodes as node()*) as node()*", withoutNesting<false>},
      {"fn:outermost($nodes as node()*) as node()*", withoutNesting<true>},
      {"fn:id($arg as xs:string*[, $node as node() := .]) as element()*", elementsById},
      {"fn:element-with-id($arg as xs:string*[, $node as node() := .]) as element()*", elementsById},
      {"fn:idref($arg as xs:string*[, $node as node() := .]) as node()*", referencesTo},
      {"fn:generate-id([$arg as node()? := .]) as xs:string", generateId},
  };
}

}  // namespace luxml::xpath3
