#pragma once

#include "binding/call.h"

namespace luxml::binding {

// A call whose arguments start with a node, a query or a shape, and the options of XPath.
class QueryCall {
 public:
  QueryCall(Call& call, dom::Document& document) : call_(call), evaluator_(document, readOptions(document)) {}

  xpath::Evaluator& evaluator() { return evaluator_; }
  std::shared_ptr<const xpath::Query> compile(std::string_view source) const {
    return call_.state->queries.get(source, ownFunctions_);
  }

 private:
  xpath::Options readOptions(dom::Document& document);

  Call& call_;
  std::vector<std::string> ownFunctions_;
  xpath::Evaluator evaluator_;
};

// Null for a node-set.
napi_value makeScalar(napi_env env, const xpath::Value& value);

}  // namespace luxml::binding
