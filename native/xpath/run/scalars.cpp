#include <cmath>

#include "datatypes/numbers.h"
#include "xpath/run/interpreter.h"

// Any expression as a boolean, a number or a string.
namespace luxml::xpath {

using Kind = Expr::Kind;

bool Interpreter::boolean(const Expr& expr, const Context& context) {
  deadline_.spend();
  switch (expr.kind) {
    case Kind::Or:
      for (const Expr* operand : expr.operands) {
        if (boolean(*operand, context)) return true;
      }
      return false;
    case Kind::And:
      for (const Expr* operand : expr.operands) {
        if (!boolean(*operand, context)) return false;
      }
      return true;
    case Kind::Comparison: return compareChain(expr, context);
    case Kind::Path:
      if (expr.probes) return hasFirst(expr, context);
      return visit(expr, context, [](const Item&) { return true; });
    case Kind::Once: {
      Memo& memo = memoOf(expr, context);
      if (!memo.boolean) memo.boolean = boolean(*expr.operands[0], context);
      return *memo.boolean;
    }
    case Kind::OwnCall: return convertToBoolean(callOwn(expr, context), context);
    default: return expr.type == Type::Boolean ? callBoolean(expr, context) : convertToBoolean(expr, context);
  }
}

bool Interpreter::convertToBoolean(const Expr& expr, const Context& context) {
  switch (typeOf(expr)) {
    case Type::Nodes: return visit(expr, context, [](const Item&) { return true; });
    case Type::Number: {
      const double value = number(expr, context);
      return value != 0 && !std::isnan(value);
    }
    case Type::String: {
      std::string scratch;
      return !string(expr, context, scratch).empty();
    }
    default: return std::get<bool>(*variables_[expr.slot]);
  }
}

double Interpreter::number(const Expr& expr, const Context& context) {
  deadline_.spend();
  switch (expr.kind) {
    case Kind::Number: return expr.number;
    case Kind::Negation: return -number(*expr.operands[0], context);
    case Kind::Arithmetic: return calculate(expr, context);
    case Kind::Once: {
      Memo& memo = memoOf(expr, context);
      if (!memo.number) memo.number = number(*expr.operands[0], context);
      return *memo.number;
    }
    case Kind::OwnCall: return convertToNumber(callOwn(expr, context), context);
    default: return expr.type == Type::Number ? callNumber(expr, context) : convertToNumber(expr, context);
  }
}

double Interpreter::convertToNumber(const Expr& expr, const Context& context) {
  switch (typeOf(expr)) {
    case Type::Number: return std::get<double>(*variables_[expr.slot]);
    case Type::Boolean: return boolean(expr, context) ? 1 : 0;
    default: {
      std::string scratch;
      return parseNumber(string(expr, context, scratch));
    }
  }
}

double Interpreter::calculate(const Expr& arithmetic, const Context& context) {
  double result = number(*arithmetic.operands[0], context);
  for (size_t i = 0; i < arithmetic.operators.size(); i++) {
    const double operand = number(*arithmetic.operands[i + 1], context);
    switch (arithmetic.operators[i]) {
      case Operator::Add: result += operand; break;
      case Operator::Subtract: result -= operand; break;
      case Operator::Multiply: result *= operand; break;
      case Operator::Divide: result /= operand; break;
      default: result = std::fmod(result, operand);
    }
  }
  return result;
}

double Interpreter::numberOf(const Item& item) {
  std::string scratch;
  return parseNumber(valueOf(item, scratch));
}

std::string_view Interpreter::string(const Expr& expr, const Context& context, std::string& scratch) {
  std::string_view result;
  if (expr.kind == Kind::Literal) {
    result = expr.text;
  } else if (expr.kind == Kind::Once) {
    Memo& memo = memoOf(expr, context);
    if (!memo.string) memo.string = string(*expr.operands[0], context, scratch);
    result = *memo.string;
  } else if (expr.type == Type::String) {
    result = callString(expr, context, scratch);
  } else {
    result = convertToString(settle(expr, context), context, scratch);
  }
  // This pays for what the caller does with it.
  deadline_.spendOnText(result.size());
  return result;
}

std::string_view Interpreter::convertToString(const Expr& expr, const Context& context, std::string& scratch) {
  switch (typeOf(expr)) {
    case Type::Nodes: {
      std::string_view value = "";
      visitFirst(expr, context, [&](const Item& item) { value = valueOf(item, scratch); });
      return value;
    }
    case Type::Number: return formatNumber(number(expr, context), scratch);
    case Type::Boolean: return boolean(expr, context) ? "true" : "false";
    default: return std::get<std::string>(*variables_[expr.slot]);
  }
}

}  // namespace luxml::xpath
