// union, intersect and except.
#include "xpath3/operators/node_collector.h"
#include "xpath3/operators/text.h"
#include "xpath3/run/run.h"

namespace luxml::xpath3 {
namespace {

void gatherOperand(const Expr& operand, const Context& context, NodeCollector& nodes) {
  visit(operand, context, [&](const Item& item) {
    if (!item.isNode()) {
      context.run.at = &operand;
      failFound("XPTY0004", describe(item), "nodes; a comma joins other items");
    }
    nodes.add(item);
    return false;
  });
  if (!operand.traits.isOrdered) nodes.sort();
}

// Both lists are in document order.
void keepMembers(bool areKept, const search::NodeSet& members, Tree& tree, search::NodeSet& nodes) {
  auto member = members.begin();
  const auto isDropped = [&](const search::Item& node) {
    while (member != members.end() && tree.order.before(*member, node)) ++member;
    return (member != members.end() && search::isSame(*member, node)) != areKept;
  };
  size_t kept = 0;
  for (const search::Item& node : nodes) {
    if (!isDropped(node)) nodes[kept++] = node;
  }
  nodes.resize(kept);
}

}  // namespace

bool visitCombination(const Expr& expr, const Context& context, const Sink& sink) {
  const StackGuard::Level level(context.run.stack, 2);
  NodeCollector result;
  gatherOperand(expr[0], context, result);
  for (size_t i = 1; i < expr.operands.size(); i++) {
    NodeCollector other;
    gatherOperand(expr[i], context, other);
    (expr.kind == Expr::Kind::Union ? other : result).anyList([&](Tree& tree, search::NodeSet& nodes) {
      if (expr.kind != Expr::Kind::Union)
        return keepMembers(expr.kind == Expr::Kind::Intersect, other.listOf(tree), tree, nodes), false;
      auto merged = search::ListPool::ofThisThread().borrow();
      tree.order.merge(result.listOf(tree), nodes, *merged);
      result.listOf(tree).swap(*merged);
      return false;
    });
  }
  return result.any(sink);
}

}  // namespace luxml::xpath3
