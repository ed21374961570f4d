#pragma once

#include "xpath3/model/map.h"
#include "xpath3/run/call.h"

// The standard's functions. Each is declared once, by its signature, and run/ converts and checks the arguments.
namespace luxml::xpath3 {

// A signature is written as the recommendation writes it, with these additions:
//   f($a as T[, $b as T, $c as T])   the parameters from the bracket on may be left out, the last first
//   f([$a as T := .])                and then the context item is given; `:= string(.)` gives its string value
//   f($a as T, ..)                   the last parameter repeats
struct Definition {
  const char* signature;
  Sequence (*implementation)(Call&);
  uint8_t traits = 0;
};
using Definitions = std::vector<Definition>;

// One for each file of this folder, which follow the chapters of Functions and Operators.
Definitions nodeFunctions();
Definitions numericFunctions();
Definitions stringFunctions();
Definitions regexFunctions();
Definitions uriFunctions();
Definitions dateFunctions();
Definitions nameFunctions();
Definitions sequenceFunctions();
Definitions aggregateFunctions();
Definitions documentFunctions();
Definitions serializationFunctions();
Definitions contextFunctions();
Definitions higherOrderFunctions();
Definitions mapFunctions();
Definitions arrayFunctions();
Definitions jsonFunctions();
Definitions xmlToJsonFunctions();

}  // namespace luxml::xpath3
