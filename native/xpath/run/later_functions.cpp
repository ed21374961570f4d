#include <cmath>

#include "datatypes/numbers.h"
#include "datatypes/strings.h"
#include "xpath/run/interpreter.h"
#include "xpath/values/patterns.h"

// The functions of XPath 2.0 that take a sequence or a pattern.
namespace luxml::xpath {

// The value of each node, in document order. Any other value is a sequence of one.
template <typename Receive>
void Interpreter::visitStrings(const Expr& sequence, const Context& context, const Receive& receive) {
  std::string scratch;
  if (typeOf(sequence) != Type::Nodes) return receive(string(sequence, context, scratch));
  auto nodes = lists_.borrow();
  collect(sequence, context, *nodes);
  for (const Item& item : *nodes) receive(valueOf(item, scratch));
}

// XPath 1.0 has no empty number, so that of no nodes is NaN.
double Interpreter::aggregate(const Expr& call, const Context& context) {
  const Expr& sequence = settle(*call.operands[0], context);
  if (typeOf(sequence) != Type::Nodes) return number(sequence, context);
  double result = NAN;
  double count = 0;
  visitStrings(sequence, context, [&](std::string_view text) {
    const double value = parseDouble(text);
    const bool isFirst = count++ == 0;
    if (call.function == Function::Avg) {
      result = isFirst ? value : result + value;
    } else if (isFirst || std::isnan(value) || (call.function == Function::Min ? value < result : value > result)) {
      result = value;
    }
  });
  return call.function == Function::Avg ? result / count : result;
}

std::string_view Interpreter::joinStrings(const Expr& call, const Context& context, std::string& scratch) {
  std::string separatorScratch;
  const std::string_view separator =
      call.operands.size() > 1 ? string(*call.operands[1], context, separatorScratch) : "";
  std::string_view before;
  scratch.clear();
  visitStrings(settle(*call.operands[0], context), context, [&](std::string_view text) {
    deadline_.spendOnText(before.size());
    checkStringSize(scratch.append(std::exchange(before, separator)).append(text).size());
  });
  return scratch;
}

template <typename Use>
auto Interpreter::withPattern(const Expr& call, size_t flagsAt, const Context& context, const Use& use) {
  std::string scratch[3];
  const std::string_view text = string(*call.operands[0], context, scratch[0]);
  const std::string_view source = string(*call.operands[1], context, scratch[1]);
  const std::string_view flags =
      flagsAt < call.operands.size() ? string(*call.operands[flagsAt], context, scratch[2]) : "";
  try {
    const std::shared_ptr<Pattern> pattern = Pattern::get(source, flags, deadline_);
    return use(*pattern, text);
  } catch (const regex::BadPattern& bad) {
    query_->fail(call.offset, bad.message, bad.isLimit ? ErrorCode::Limit : ErrorCode::XPath);
  }
}

bool Interpreter::callMatches(const Expr& call, const Context& context) {
  return withPattern(call, 2, context,
                     [this](Pattern& pattern, std::string_view text) { return pattern.matches(text, deadline_); });
}

std::string_view Interpreter::callReplace(const Expr& call, const Context& context, std::string& scratch) {
  return scratch = withPattern(call, 3, context, [&](Pattern& pattern, std::string_view text) {
           return pattern.replace(text, string(*call.operands[2], context, scratch), deadline_);
         });
}

}  // namespace luxml::xpath
