#include "xpath/run/value_set.h"

#include "datatypes/numbers.h"
#include "search/model.h"
#include "search/prefetch.h"

namespace luxml::xpath {

ValueSet::ValueSet(const NodeSet& nodes, Operator op, bool asNumbers, Deadline& deadline) : op_(op) {
  std::string scratch;
  if (op == Operator::Equal && !asNumbers) strings_.reserve(nodes.size());
  for (const Item& item : nodes) {
    prefetchValuesAfter(item, nodes);
    const std::string_view text = stringValueOf(item, scratch, deadline);
    if (asNumbers) {
      const double number = parseNumber(text);
      hasNan_ |= std::isnan(number);
      least_ = std::fmin(least_, number);
      greatest_ = std::fmax(greatest_, number);
      if (op == Operator::Equal && !std::isnan(number)) numbers_.insert(number);
      continue;
    }
    if (text.data() != scratch.data()) {
      strings_.insert(text);
    } else if (strings_.count(text) == 0) {
      strings_.insert(joined_.emplace_front(text));
    }
    // Whatever x is, it differs from one of two.
    if (op == Operator::NotEqual && strings_.size() == 2) break;
  }
}

bool ValueSet::matches(std::string_view text) const {
  const size_t equal = strings_.count(text);
  return op_ == Operator::Equal ? equal > 0 : strings_.size() > equal;
}

bool ValueSet::matches(double number) const {
  switch (op_) {
    case Operator::Equal: return numbers_.count(number) > 0;
    case Operator::NotEqual: return hasNan_ || (!std::isnan(least_) && (number != least_ || number != greatest_));
    case Operator::Less:
    case Operator::LessEqual: return compareNumbers(number, op_, greatest_);
    default: return compareNumbers(number, op_, least_);
  }
}

}  // namespace luxml::xpath
