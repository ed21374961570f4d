// Steps and paths, on the axes that XPath 1.0 uses too.
#include "xpath3/operators/instances.h"
#include "xpath3/operators/node_collector.h"
#include "xpath3/operators/text.h"
#include "xpath3/run/run.h"

namespace luxml::xpath3 {
namespace {

using search::Axis;
using search::Matcher;

// Whether the test is more than a Matcher can say, which then passes every node.
bool needsTypeTest(const Expr& step) {
  const SequenceType& test = step.type;
  if (test.nodeKind != principalKindOf(step.axis))
    return test.nodeKind != NodeKind::Any && (test.nodeKind < NodeKind::Text || test.nodeKind > NodeKind::Pi);
  return test.annotations != SequenceType::kAnyAnnotation || step.axis == Axis::Namespace;
}

[[gnu::noinline]] Matcher makeMatcher(const Expr& step, const NameTable& names) {
  const SequenceType& test = step.type;
  if (test.nodeKind == NodeKind::Any || needsTypeTest(step)) return {Matcher::Kind::Node};
  if (test.nodeKind == NodeKind::Text) return {Matcher::Kind::Text};
  if (test.nodeKind == NodeKind::Comment) return {Matcher::Kind::Comment};
  if (test.nodeKind == NodeKind::Pi) {
    const NameId target = test.local ? names.find(*test.local) : kNoName;
    return {test.local && target == kNoName ? Matcher::Kind::Nothing : Matcher::Kind::Pi, target};
  }
  if (!test.local)
    return test.uri ? Matcher{Matcher::Kind::AnyNameInUri, kNoName, {}, *test.uri} : Matcher{Matcher::Kind::AnyName};
  Matcher matcher = test.uri ? search::withExpandedName(*test.uri, *test.local, step.axis, names)
                             : search::withLocalName(*test.local, step.axis, names);
  matcher.looksBelow = true;
  return matcher;
}

const Matcher& matcherOf(const Expr& step, Tree& tree, const Run& run) {
  if (tree.matchers.empty()) {
    tree.charge(uint64_t{run.query.stepCount} * sizeof(Matcher));
    tree.matchers.resize(run.query.stepCount);
  }
  std::optional<Matcher>& matcher = tree.matchers[step.slot];
  if (!matcher) matcher = makeMatcher(step, tree.document.names);
  return *matcher;
}

[[noreturn, gnu::cold]] void failNotNode(std::string_view code, const Item& item, const Expr& expr, Run& run) {
  run.at = &expr;
  failFound(code, describe(item), "a node for the path to go on from");
}

const Item& contextNodeOf(const Expr& expr, const Context& context) {
  if (context.item && context.item->isNode()) return *context.item;
  context.run.at = &expr;
  failNotNode("XPTY0020", context.contextItem(), expr, context.run);
}

// `find` is given the step's matcher, and a sink for the nodes that it finds.
template <typename Find>
bool visitMatches(const Expr& step, Tree& tree, Run& run, const Sink& sink, const Find& find) {
  const Matcher& matcher = matcherOf(step, tree, run);
  const bool isTested = matcher.kind == Matcher::Kind::Node && step.type.nodeKind != NodeKind::Any;
  Item found = Item::ofNode(tree, {});
  return find(matcher, [&](const search::Item& node) {
    found.moveTo(node);
    return (!isTested || isInstance(found, step.type, run)) && sink(found);
  });
}

// Calls `receive` with the context that each node on the left gives the right.
template <typename Receive>
bool visitLeftNodes(const Expr& path, const Context& context, const Receive& receive) {
  return visitFocuses(path, context, [&](const Context& inner) {
    if (!inner.item->isNode()) failNotNode("XPTY0019", *inner.item, path, context.run);
    return receive(inner);
  });
}

[[gnu::noinline]] bool visitFromAll(const Expr& path, const Context& context, const Sink& sink) {
  const StackGuard::Level level(context.run.stack, 2);
  NodeCollector from;
  visitLeftNodes(path, context, [&](const Context& inner) { return from.add(*inner.item), false; });
  if (!path[0].traits.isOrdered) from.sort();
  return from.anyList([&](Tree& tree, const search::NodeSet& nodes) {
    return visitMatches(path[1], tree, context.run, sink, [&](const Matcher& matcher, const search::Sink& receive) {
      return tree.axes.visitFromAll(path[1].axis, matcher, nodes, receive);
    });
  });
}

[[gnu::noinline]] bool visitGathered(const Expr& path, const Context& context, const Sink& sink) {
  const StackGuard::Level level(context.run.stack, 2);
  NodeCollector nodes;
  Sequence others;
  bool hasNodes = false;
  bool needsSorting = path.plan != Expr::Plan::Downward;
  const dom::Node* outer = nullptr;
  visitLeftNodes(path, context, [&](const Context& inner) {
    bool hasAdded = false;
    visit(path[1], inner, [&](const Item& item) {
      item.isNode() ? nodes.add(item) : others.add(item);
      hasAdded = hasAdded || item.isNode();
      return false;
    });
    if (hasAdded && !needsSorting) {
      dom::Node& from = *inner.item->node().node;
      needsSorting = outer && inner.item->tree().order.contains(*outer, from);
      outer = &from;
    }
    hasNodes = hasNodes || hasAdded;
    return false;
  });
  context.run.at = &path;
  if (hasNodes && !others.empty())
    failFound("XPTY0018", "both nodes and " + describe(others.at(0)), "a last step that gives only nodes, or none");
  if (needsSorting) nodes.sort();
  return nodes.any(sink) || others.any(context.run.deadline, sink);
}

}  // namespace

Item documentOf(const Expr& root, const Context& context) {
  Item top = rootOf(contextNodeOf(root, context));
  if (kindOf(top) != NodeKind::Document)
    failFound("XPDY0050", describe(top) + " at the top of the tree", "a document for \"/\" to start from");
  return top;
}

bool visitStep(const Expr& step, const Context& context, const Sink& sink) {
  const StackGuard::Level level(context.run.stack);
  const Item& from = contextNodeOf(step, context);
  Tree& tree = from.tree();
  return visitMatches(step, tree, context.run, sink, [&](const Matcher& matcher, const auto& receive) {
    if (step.axis != Axis::Attribute || matcher.kind != Matcher::Kind::Name)
      return tree.axes.visit(step.axis, matcher, from.node(), receive);
    const search::Item attribute = search::attributeOf(from.node(), matcher.name, tree.deadline);
    return attribute.node && receive(attribute);
  });
}

bool visitPath(const Expr& path, const Context& context, const Sink& sink) {
  if (path.plan == Expr::Plan::FromAll) return visitFromAll(path, context, sink);
  if (path.plan != Expr::Plan::Streamed) return visitGathered(path, context, sink);
  return visitLeftNodes(path, context, [&](const Context& inner) { return visit(path[1], inner, sink); });
}

bool visitReversed(const Expr& reversed, const Context& context, const Sink& sink) {
  NodeCollector nodes;
  search::NodeSet& list = nodes.listOf(contextNodeOf(reversed, context).tree());
  visit(reversed[0], context, [&](const Item& node) { return search::appendTo(list)(node.node()); });
  std::reverse(list.begin(), list.end());
  return nodes.any(sink);
}

bool canVisitBackwards(const Expr& expr) {
  const Expr* base = &expr;
  while (base->kind == Expr::Kind::Filter && base->plan == Expr::Plan::Streamed) base = base->operands[0];
  if (base->kind == Expr::Kind::Path && base->plan == Expr::Plan::Streamed && (*base)[0].traits.isAtMostOne)
    base = base->operands[1];
  return base->kind == Expr::Kind::Step && search::Axes::canVisitFromEnd(base->axis);
}

bool visitBackwards(const Expr& expr, const Context& context, const Sink& sink) {
  const StackGuard::Level level(context.run.stack, 2);
  if (expr.kind == Expr::Kind::Path)
    return visitLeftNodes(expr, context, [&](const Context& inner) { return visitBackwards(expr[1], inner, sink); });
  if (expr.kind == Expr::Kind::Filter) {
    forgetKeptValues(expr, context);
    return visitBackwards(expr[0], context,
                          [&](const Item& item) { return test(expr[1], context.withFocus(item)) && sink(item); });
  }
  const Item& from = contextNodeOf(expr, context);
  return visitMatches(expr, from.tree(), context.run, sink, [&](const Matcher& matcher, const search::Sink& receive) {
    return from.tree().axes.visitFromEnd(expr.axis, matcher, from.node(), receive);
  });
}

}  // namespace luxml::xpath3
