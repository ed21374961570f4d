#pragma once

#include "xpath3/run/run.h"

// XPath 3.1. All text is valid UTF-8. Failures are luxml::Error, mostly a QueryError, with a place in the query.
namespace luxml::xpath3 {

std::shared_ptr<const Query> compile(std::string source, StaticContext context);

// Gives `sink` the items of the result, until it returns true. `item` may be absent, and `variables` are in the order
// of their names in the static context.
void execute(Run& run, const Item& item, std::vector<Sequence> variables, const Sink& sink);

}  // namespace luxml::xpath3
