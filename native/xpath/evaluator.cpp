#include "xpath/run/interpreter.h"
#include "xpath/xpath.h"

namespace luxml::xpath {

struct Evaluator::State : Interpreter {
  using Interpreter::Interpreter;
};

Evaluator::Evaluator(dom::Document& document, Options options)
    : state_(std::make_unique<State>(document, std::move(options))) {}
Evaluator::~Evaluator() = default;

Value Evaluator::evaluate(const Query& query, const Item& context) { return state_->run(query, context, kAll, false); }
Value Evaluator::evaluateFirst(const Query& query, const Item& context) {
  return state_->run(query, context, 1, false);
}

NodeSet Evaluator::select(const Query& query, const Item& context) {
  return std::get<NodeSet>(state_->run(query, context, kAll, true));
}

NodeSet Evaluator::selectFirst(const Query& query, const Item& context) {
  return std::get<NodeSet>(state_->run(query, context, 1, true));
}

void Evaluator::check(const Query& query, bool needsNodes) { state_->bind(query, needsNodes); }

std::string_view Evaluator::timedStringValue(const Item& item, std::string& scratch) {
  return state_->valueOf(item, scratch);
}

}  // namespace luxml::xpath
