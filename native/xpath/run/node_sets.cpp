#include "xpath/run/interpreter.h"

// Any expression that gives nodes: as a list, as a search, or for its first node.
namespace luxml::xpath {

using Kind = Expr::Kind;

void Interpreter::collect(const Expr& expr, const Context& context, NodeSet& out, size_t limit) {
  deadline_.spend();
  switch (expr.kind) {
    case Kind::Path: return collectPath(expr, context, out, limit);
    case Kind::Union: return collectUnion(expr, context, out, limit);
    case Kind::Filter: return collectFiltered(expr, context, out, limit);
    case Kind::Call: return callId(expr, context, out);
    case Kind::OwnCall: {
      const Expr& result = callOwn(expr, context);
      if (typeOf(result) != Type::Nodes) query_->failNotNodes(result, typeOf(result));
      return collect(result, context, out, limit);
    }
    default: {
      const NodeSet& nodes = constantNodes(expr, context);
      out.assign(nodes.data(), nodes.data() + std::min(limit, nodes.size()));
      deadline_.spend(out.size());
    }
  }
}

bool Interpreter::visitOther(const Expr& expr, const Context& context, const Sink& sink) {
  switch (expr.kind) {
    case Kind::Union:
      for (const Expr* operand : expr.operands) {
        deadline_.spend();
        if (visit(*operand, context, sink)) return true;
      }
      return false;
    case Kind::Variable:
    case Kind::Once:
      for (const Item& item : constantNodes(expr, context)) {
        deadline_.spend();
        if (sink(item)) return true;
      }
      return false;
    default: {
      auto nodes = lists_.borrow();
      collect(expr, context, *nodes);
      return std::any_of(nodes->begin(), nodes->end(), sink);
    }
  }
}

bool Interpreter::hasFirst(const Expr& expr, const Context& context) {
  auto nodes = lists_.borrow();
  collect(expr, context, *nodes, 1);
  return !nodes->empty();
}

// Of a Variable or a Once.
const NodeSet& Interpreter::constantNodes(const Expr& expr, const Context& context) {
  if (expr.kind == Kind::Variable) return std::get<NodeSet>(*variables_[expr.slot]);
  Memo& memo = memoOf(expr, context);
  if (!memo.nodes) {
    NodeSet nodes;
    collect(*expr.operands[0], context, nodes);
    memo.nodes = std::move(nodes);
  }
  return *memo.nodes;
}

void Interpreter::collectUnion(const Expr& expr, const Context& context, NodeSet& out, size_t limit) {
  auto added = lists_.borrow();
  auto merged = lists_.borrow();
  for (const Expr* operand : expr.operands) {
    added->clear();
    collect(*operand, context, *added, limit);
    if (out.empty()) {
      out.swap(*added);
    } else if (!added->empty()) {
      merged->clear();
      order_.merge(out, *added, *merged);
      out.swap(*merged);
    }
    // An operand that stopped early leaves gaps past the limit.
    if (out.size() > limit) out.resize(limit);
  }
}

void Interpreter::collectFiltered(const Expr& expr, const Context& context, NodeSet& out, size_t limit) {
  const Predicates& predicates = expr.predicates;
  const size_t needed = predicates.positional.empty() ? limit : positionsNeeded(predicates);
  if (needed == 0) return;
  if (predicates.filters.empty()) {
    collect(*expr.operands[0], context, out, needed);
  } else {
    auto candidates = lists_.borrow();
    collect(*expr.operands[0], context, *candidates);
    for (const Item& item : *candidates) {
      if (passes(predicates.filters, item)) out.push_back(item);
      if (out.size() == needed) break;
    }
  }
  for (const Expr* predicate : predicates.positional) keepPassing(*predicate, out);
}

}  // namespace luxml::xpath
