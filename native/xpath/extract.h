#pragma once

#include <memory>
#include <vector>

#include "base/tape.h"
#include "xpath/xpath.h"

namespace luxml::xpath {

// What to read from a node. src/query/shape.ts makes it, bounds its depth, and reads the tape.
struct Shape {
  enum class Kind : uint32_t {
    Value,   // the query's value
    Values,  // a count, and the string value of each match
    Map,     // a count, and the one part for each match
    Fields,  // each of the parts
  };

  Kind kind = Kind::Value;
  std::shared_ptr<const Query> query;
  std::vector<Shape> parts;
};

void extract(Evaluator& evaluator, const Shape& shape, const Item& context, Tape& tape);

}  // namespace luxml::xpath
