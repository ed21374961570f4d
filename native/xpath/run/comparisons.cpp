#include "datatypes/numbers.h"
#include "datatypes/strings.h"
#include "xpath/run/interpreter.h"

// Section 3.4 of the standard. A comparison with a node-set is true if it is true for any of its nodes.
namespace luxml::xpath {
namespace {

bool comparesNumbers(Operator op, Type left, Type right) {
  return !isEquality(op) || left == Type::Number || right == Type::Number;
}

}  // namespace

bool Interpreter::compareChain(const Expr& comparison, const Context& context) {
  bool result = compareFirstPair(comparison, context);
  for (size_t i = 1; i < comparison.operators.size(); i++) {
    result = compareBoolean(result, comparison.operators[i], settle(*comparison.operands[i + 1], context), context);
  }
  return result;
}

bool Interpreter::compareFirstPair(const Expr& comparison, const Context& context) {
  const Expr& left = settle(*comparison.operands[0], context);
  const Expr& right = settle(*comparison.operands[1], context);
  const Operator op = comparison.operators[0];
  if (right.kind == Expr::Kind::Literal && left.type == Type::Nodes && isEquality(op)) {
    return compareNodesWithText(left, op, right.text, context);
  }

  const Type leftType = typeOf(left);
  const Type rightType = typeOf(right);
  if (leftType == Type::Boolean) return compareBoolean(boolean(left, context), op, right, context);
  if (rightType == Type::Boolean) return compareBoolean(boolean(right, context), mirrored(op), left, context);
  if (rightType == Type::Nodes) {
    // The values are kept as numbers or as texts, by the type on the left.
    const bool hasOneType = &left == comparison.operands[0];
    if (comparison.slot != kNoSlot && hasOneType) return compareWithConstantNodes(comparison, context);
    if (leftType == Type::Nodes) return compareNodeSets(left, op, right, context);
    return compareNodesWithScalar(right, mirrored(op), left, context);
  }
  if (leftType == Type::Nodes) return compareNodesWithScalar(left, op, right, context);
  if (comparesNumbers(op, leftType, rightType))
    return compareNumbers(number(left, context), op, number(right, context));
  std::string leftScratch;
  std::string rightScratch;
  return (string(left, context, leftScratch) == string(right, context, rightScratch)) == (op == Operator::Equal);
}

bool Interpreter::compareBoolean(bool left, Operator op, const Expr& right, const Context& context) {
  const bool asBoolean = isEquality(op) || typeOf(right) == Type::Nodes;
  return compareNumbers(left, op, asBoolean ? boolean(right, context) : number(right, context));
}

bool Interpreter::compareNodesWithScalar(const Expr& nodes, Operator op, const Expr& scalar, const Context& context) {
  if (comparesNumbers(op, Type::Nodes, typeOf(scalar))) {
    const double value = number(scalar, context);
    return visit(nodes, context, [&](const Item& item) { return compareNumbers(numberOf(item), op, value); });
  }
  std::string scratch;
  return compareNodesWithText(nodes, op, string(scalar, context, scratch), context);
}

bool Interpreter::compareNodesWithText(const Expr& nodes, Operator op, std::string_view text, const Context& context) {
  return visit(nodes, context, [this, text, wanted = op == Operator::Equal](const Item& item) {
    deadline_.spendOnText(text.size());
    if (const char* stored = storedValue(item)) return equals(stored, text) == wanted;
    return joinedValueEquals(*item.node, text, deadline_) == wanted;
  });
}

bool Interpreter::compareNodeSets(const Expr& left, Operator op, const Expr& right, const Context& context) {
  auto others = lists_.borrow();
  visit(right, context, appendTo(*others));
  if (others->empty()) return false;
  const bool asNumbers = !isEquality(op);
  constexpr size_t kFew = 8;
  if (others->size() > kFew) return anyIsIn(left, ValueSet(*others, op, asNumbers, deadline_), asNumbers, context);

  std::string scratch;
  std::string otherScratch;
  return visit(left, context, [&](const Item& item) {
    const std::string_view text = valueOf(item, scratch);
    return std::any_of(others->begin(), others->end(), [&](const Item& other) {
      if (asNumbers) return compareNumbers(parseNumber(text), op, numberOf(other));
      return (text == valueOf(other, otherScratch)) == (op == Operator::Equal);
    });
  });
}

bool Interpreter::compareWithConstantNodes(const Expr& comparison, const Context& context) {
  const Expr& left = *comparison.operands[0];
  const Operator op = comparison.operators[0];
  const bool asNumbers = comparesNumbers(op, typeOf(left), Type::Nodes);
  Memo& memo = memoOf(comparison, context);
  if (!memo.values) {
    memo.values = std::make_unique<ValueSet>(constantNodes(*comparison.operands[1], context), op, asNumbers, deadline_);
  }
  return anyIsIn(left, *memo.values, asNumbers, context);
}

bool Interpreter::anyIsIn(const Expr& left, const ValueSet& values, bool asNumbers, const Context& context) {
  std::string scratch;
  if (typeOf(left) != Type::Nodes) {
    return asNumbers ? values.matches(number(left, context)) : values.matches(string(left, context, scratch));
  }
  return visit(left, context, [&](const Item& item) {
    return asNumbers ? values.matches(numberOf(item)) : values.matches(valueOf(item, scratch));
  });
}

}  // namespace luxml::xpath
