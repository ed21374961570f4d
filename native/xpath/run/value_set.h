#pragma once

#include <cmath>
#include <forward_list>
#include <string>
#include <string_view>
#include <unordered_set>

#include "search/deadline.h"
#include "xpath/compile/query.h"
#include "xpath/values/item.h"

namespace luxml::xpath {

inline bool isEquality(Operator op) { return op == Operator::Equal || op == Operator::NotEqual; }

inline bool compareNumbers(double a, Operator op, double b) {
  switch (op) {
    case Operator::Equal: return a == b;
    case Operator::NotEqual: return a != b;
    case Operator::Less: return a < b;
    case Operator::LessEqual: return a <= b;
    case Operator::Greater: return a > b;
    default: return a >= b;
  }
}

// The values of a node-set, as a hash set or a minimum and maximum, so that `x op set` needs no pass over the set.
class ValueSet {
 public:
  // It answers only for `op`, and for the type of x that `asNumbers` says.
  ValueSet(const NodeSet& nodes, Operator op, bool asNumbers, Deadline& deadline);

  bool matches(std::string_view text) const;
  bool matches(double number) const;

 private:
  Operator op_;
  std::unordered_set<std::string_view> strings_;
  std::forward_list<std::string> joined_;  // the values that the document does not hold in one piece
  std::unordered_set<double> numbers_;
  double least_ = NAN;
  double greatest_ = NAN;
  bool hasNan_ = false;
};

}  // namespace luxml::xpath
