#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "search/axes.h"
#include "xpath/compile/query.h"
#include "xpath/run/value_set.h"

namespace luxml::xpath {

// Evaluates compiled queries. Each expression is asked for the type its user needs, so no value is boxed, and a
// node-set is listed only where its order or its size matters.
class Interpreter {
 public:
  Interpreter(dom::Document& document, Options options);
  Interpreter(const Interpreter&) = delete;
  Interpreter& operator=(const Interpreter&) = delete;
  ~Interpreter() { lists_.trim(); }

  // A node-set is cut to `limit` nodes. With `needsNodes`, any other result is an error.
  Value run(const Query& query, const Item& start, size_t limit, bool needsNodes);
  // Resolves the query's names and variables, as `run` does first.
  void bind(const Query& query, bool needsNodes);
  std::string_view valueOf(const Item& item, std::string& scratch) { return stringValueOf(item, scratch, deadline_); }

 private:
  struct Context {
    const Item& item;
    size_t position;
    size_t size;
  };

  // What a constant expression gave, in the form that its user asks for.
  struct Memo {
    const dom::Node* root = nullptr;
    std::optional<bool> boolean;
    std::optional<double> number;
    std::optional<std::string> string;
    std::optional<NodeSet> nodes;
    std::unique_ptr<ValueSet> values;
  };

  // interpreter.cpp
  void normalize(NodeSet& nodes);
  bool variablesLeaveTree();
  const Value& findVariable(const Query& query, const Expr& variable);
  Type typeOf(const Expr& expr) const {
    return expr.type == Type::Unknown ? static_cast<Type>(variables_[expr.slot]->index()) : expr.type;
  }
  // The expression itself, or for an OwnCall its result. Only then is the type known.
  const Expr& settle(const Expr& expr, const Context& context) {
    return expr.kind == Expr::Kind::OwnCall ? callOwn(expr, context) : expr;
  }
  const Expr& callOwn(const Expr& call, const Context& context);
  Value valueFor(const Expr& expr, const Context& context, size_t limit);
  dom::Node& rootOf(const Context& context);
  Memo& memoOf(const Expr& expr, const Context& context);

  // scalars.cpp. A string points into the query, the document, a variable, a memo or `scratch`.
  bool boolean(const Expr& expr, const Context& context);
  double number(const Expr& expr, const Context& context);
  std::string_view string(const Expr& expr, const Context& context, std::string& scratch);
  bool convertToBoolean(const Expr& expr, const Context& context);
  double convertToNumber(const Expr& expr, const Context& context);
  std::string_view convertToString(const Expr& expr, const Context& context, std::string& scratch);
  double calculate(const Expr& arithmetic, const Context& context);
  double numberOf(const Item& item);

  // comparisons.cpp
  bool compareChain(const Expr& comparison, const Context& context);
  bool compareFirstPair(const Expr& comparison, const Context& context);
  bool compareBoolean(bool left, Operator op, const Expr& right, const Context& context);
  bool compareNodesWithScalar(const Expr& nodes, Operator op, const Expr& scalar, const Context& context);
  bool compareNodesWithText(const Expr& nodes, Operator op, std::string_view text, const Context& context);
  bool compareNodeSets(const Expr& left, Operator op, const Expr& right, const Context& context);
  bool compareWithConstantNodes(const Expr& comparison, const Context& context);
  bool anyIsIn(const Expr& left, const ValueSet& values, bool asNumbers, const Context& context);

  // functions.cpp
  bool callBoolean(const Expr& call, const Context& context);
  double callNumber(const Expr& call, const Context& context);
  std::string_view callString(const Expr& call, const Context& context, std::string& scratch);
  std::string_view nameOf(const Item& item, Function function);
  void callId(const Expr& call, const Context& context, NodeSet& out);

  // later_functions.cpp
  template <typename Receive>
  void visitStrings(const Expr& sequence, const Context& context, const Receive& receive);
  double aggregate(const Expr& call, const Context& context);
  std::string_view joinStrings(const Expr& call, const Context& context, std::string& scratch);
  template <typename Use>
  auto withPattern(const Expr& call, size_t flagsAt, const Context& context, const Use& use);
  bool callMatches(const Expr& call, const Context& context);
  std::string_view callReplace(const Expr& call, const Context& context, std::string& scratch);

  // node_sets.cpp
  // Fills the empty `out` in document order. It may stop once it has the first `limit` nodes.
  void collect(const Expr& expr, const Context& context, NodeSet& out, size_t limit = kAll);
  // In any order. Only a union repeats nodes.
  template <typename Receive>
  bool visit(const Expr& expr, const Context& context, const Receive& receive) {
    if (expr.shape == Expr::Shape::Self) return receive(context.item);
    if (expr.shape == Expr::Shape::OwnAttribute) {
      if (const Matcher& matcher = matchers_[expr.steps[0].slot]; matcher.kind == Matcher::Kind::Name) {
        const Item attribute = attributeOf(context.item, matcher.name, deadline_);
        return attribute.node && receive(attribute);
      }
    }
    return expr.kind == Expr::Kind::Path ? visitPath(expr, context, receive) : visitOther(expr, context, receive);
  }
  bool visitOther(const Expr& expr, const Context& context, const Sink& sink);
  // Calls `receive`, which returns nothing, with the first node if there is one.
  template <typename Receive>
  void visitFirst(const Expr& expr, const Context& context, const Receive& receive) {
    if (searchesInOrder(expr)) {
      visit(expr, context, [&](const Item& item) {
        receive(item);
        return true;
      });
      return;
    }
    auto nodes = lists_.borrow();
    collect(expr, context, *nodes, 1);
    if (!nodes->empty()) receive(nodes->front());
  }
  bool hasFirst(const Expr& expr, const Context& context);
  const NodeSet& constantNodes(const Expr& expr, const Context& context);
  void collectUnion(const Expr& expr, const Context& context, NodeSet& out, size_t limit);
  void collectFiltered(const Expr& expr, const Context& context, NodeSet& out, size_t limit);

  // paths.cpp
  static bool isOneStage(const Expr& path) { return path.stages.size() == 1 && path.origin != Expr::Origin::Operand; }
  static bool searchesInOrder(const Expr& expr) { return isOneStage(expr) && !expr.stages[0].hasLead; }
  bool visitPath(const Expr& path, const Context& context, const Sink& sink);
  bool visitStages(const Expr& path, const Context& context, const Sink& sink);
  void collectPath(const Expr& path, const Context& context, NodeSet& out, size_t limit);
  void collectBeforeLastStage(const Expr& path, const Context& context, NodeSet& out, size_t limit);
  void collectStage(const Stage& stage, const NodeSet& from, NodeSet& out, size_t limit);
  bool visitLeads(const Stage& stage, const NodeSet& from, const Sink& sink);
  bool mayLeadBetween(const Stage& stage, const Item& lead, const Item& found);

  // steps.cpp
  bool visitSteps(const Step* step, const Step* end, const Item& from, const Sink& sink);
  bool visitStep(const Step& step, const Item& from, const Sink& sink);
  bool visitPositionalStep(const Step& step, const Item& from, const Sink& sink);
  bool passes(const std::vector<Expr*>& filters, const Item& item);
  size_t positionsNeeded(const Predicates& predicates) const;
  void keepPassing(const Expr& predicate, NodeSet& nodes);

  const dom::Document& document_;
  Options options_;
  Deadline deadline_;
  Indexes indexes_;
  DocumentOrder order_;
  Scopes scopes_;
  ListPool& lists_ = ListPool::ofThisThread();
  Axes axes_;

  // Of the query that is running.
  const Query* query_ = nullptr;
  std::vector<Matcher> matchers_;
  std::vector<const Value*> variables_;
  std::vector<Value> ownResults_;  // by the same slots
  std::vector<Memo> memos_;
  dom::Node* start_ = nullptr;
  dom::Node* root_ = nullptr;  // null until it is needed
  bool spansTrees_ = false;    // a variable has nodes of another tree, so the root depends on the context
};

}  // namespace luxml::xpath
