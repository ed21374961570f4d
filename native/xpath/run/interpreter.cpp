#include "xpath/run/interpreter.h"

#include "xpath/run/node_tests.h"

// Setting a query up: its names, its variables and its root.
namespace luxml::xpath {

Interpreter::Interpreter(dom::Document& document, Options options)
    : document_(document),
      options_(std::move(options)),
      deadline_(options_.timeoutMilliseconds),
      indexes_(document, deadline_),
      order_(indexes_, deadline_),
      scopes_(document.names, deadline_),
      axes_(document.names, deadline_, indexes_, order_, scopes_, lists_) {
  for (auto& variable : options_.variables) {
    if (NodeSet* nodes = std::get_if<NodeSet>(&variable.second)) normalize(*nodes);
  }
}

void Interpreter::normalize(NodeSet& nodes) {
  // Sorted first, so that the members of one run of text meet and none walks back further than the one before.
  order_.sort(nodes);
  size_t kept = 0;
  const dom::Node* latest = nullptr;
  for (Item item : nodes) {
    const dom::Node* previous = std::exchange(latest, item.node);
    while (item.node != previous && item.node->isText() && item.node->previous() && item.node->previous()->isText()) {
      item.node = item.node->previous();
    }
    const bool isRepeat = item.node == previous && item.node->isText();
    if (!isRepeat && isNode(*item.node)) nodes[kept++] = item;
  }
  nodes.resize(kept);
}

Value Interpreter::run(const Query& query, const Item& start, size_t limit, bool needsNodes) {
  Item item = start;
  start_ = item.node = representativeOf(start.node);
  bind(query, needsNodes);
  root_ = nullptr;
  spansTrees_ = variablesLeaveTree();
  memos_.clear();
  memos_.resize(query.memoCount);

  const Context context{item, 1, 1};
  const Expr& expr = settle(*query.root, context);
  if (needsNodes && typeOf(expr) != Type::Nodes) query.failNotNodes(expr, typeOf(expr));
  return valueFor(expr, context, limit);
}

Value Interpreter::valueFor(const Expr& expr, const Context& context, size_t limit) {
  const Type type = typeOf(expr);
  if (type == Type::Nodes) {
    auto nodes = lists_.borrow();
    collect(expr, context, *nodes, limit);
    return NodeSet(nodes->data(), nodes->data() + std::min(limit, nodes->size()));
  }
  if (type == Type::Number) return number(expr, context);
  if (type == Type::Boolean) return boolean(expr, context);
  std::string scratch;
  return std::string(string(expr, context, scratch));
}

const Expr& Interpreter::callOwn(const Expr& call, const Context& context) {
  std::vector<Value> arguments;
  arguments.reserve(call.operands.size());
  for (const Expr* argument : call.operands) arguments.push_back(valueFor(settle(*argument, context), context, kAll));
  Value& result = ownResults_[call.result->slot] = options_.callOwn(call.callee, arguments);
  deadline_.checkNow();
  if (NodeSet* nodes = std::get_if<NodeSet>(&result)) normalize(*nodes);
  return *call.result;
}

void Interpreter::bind(const Query& query, bool needsNodes) {
  query_ = &query;
  matchers_.clear();
  matchers_.reserve(query.steps.size());
  for (const Step* step : query.steps) {
    deadline_.spend();
    matchers_.push_back(resolve(query, *step, document_.names, options_));
    Matcher& matcher = matchers_.back();
    matcher.looksBelow = step->isFollowed || !step->predicates.empty() || matcher.needsUri();
  }

  variables_.clear();
  if (!query.ownFunctions.empty()) ownResults_.assign(query.variables.size(), {});
  for (const Expr* variable : query.variables) {
    const bool isResult = variable->kind == Expr::Kind::OwnCall;
    variables_.push_back(isResult ? &ownResults_[variables_.size()] : &findVariable(query, *variable));
  }

  const auto requireNodes = [&](const Expr& expr) {
    if (typeOf(expr) != Type::Nodes) query.failNotNodes(expr, typeOf(expr));
  };
  for (const Expr* variable : query.nodeSetVariables) requireNodes(*variable);
  if (needsNodes && query.root->kind != Expr::Kind::OwnCall) requireNodes(*query.root);
}

// A sorted set keeps each tree's nodes together, so its ends tell.
bool Interpreter::variablesLeaveTree() {
  return std::any_of(variables_.begin(), variables_.end(), [this](const Value* value) {
    const NodeSet* nodes = std::get_if<NodeSet>(value);
    if (!nodes || nodes->empty()) return false;
    const dom::Node* top = &order_.topOf(*start_);
    return &order_.topOf(*nodes->front().node) != top || &order_.topOf(*nodes->back().node) != top;
  });
}

const Value& Interpreter::findVariable(const Query& query, const Expr& variable) {
  for (const auto& [name, value] : options_.variables) {
    deadline_.spend();
    if (name == variable.text) return value;
  }
  query.fail(variable.offset, "found the unbound variable $" + shortened(variable.text) +
                                  ", expected one that the `variables` option gives");
}

dom::Node& Interpreter::rootOf(const Context& context) {
  if (spansTrees_) return order_.topOf(*context.item.node);
  if (!root_) root_ = &order_.topOf(*start_);
  return *root_;
}

Interpreter::Memo& Interpreter::memoOf(const Expr& expr, const Context& context) {
  Memo& memo = memos_[expr.slot];
  if (spansTrees_ && memo.root != &rootOf(context)) {
    memo = {};
    memo.root = &rootOf(context);
  }
  return memo;
}

}  // namespace luxml::xpath
