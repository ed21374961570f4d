#pragma once

#include "xpath3/model/dynamic_context.h"
#include "xpath3/serialize/parameters.h"

namespace luxml::xpath3 {

// By any of the methods of XSLT and XQuery Serialization 3.1.
std::string serialize(const Sequence& items, const OutputParameters& parameters, DynamicContext& context);

}  // namespace luxml::xpath3
