#include "binding/query_call.h"

#include "binding/results.h"
#include "search/model.h"

namespace luxml::binding {
namespace {

xpath::Value readValue(const dom::Document& document, Value value) {
  switch (value.type()) {
    case napi_string: return value.toString();
    case napi_number: return value.toDouble();
    case napi_boolean: return value.toBool();
    default: break;
  }
  xpath::NodeSet nodes;
  for (uint32_t i = 0; i < value.length(); i++) nodes.push_back({&Call::nodeOf(document, value.at(i).toUint32())});
  return nodes;
}

// A node of the tree is its two words. An attribute has no object in JavaScript, so it is its value.
napi_value makeArgument(napi_env env, dom::Document& document, const xpath::Value& value) {
  if (napi_value scalar = makeScalar(env, value)) return scalar;
  return makeArray(env, std::get<xpath::NodeSet>(value), [&](const xpath::Item& item) {
    if (!xpath::isInTree(item)) return makeString(env, xpath::storedValue(item));
    return makeArray(env, {makeUint32(env, document.handleOf(*item.node)), makeUint32(env, infoOf(*item.node))});
  });
}

}  // namespace

napi_value makeScalar(napi_env env, const xpath::Value& value) {
  if (const auto* text = std::get_if<std::string>(&value)) return makeString(env, *text);
  if (const auto* number = std::get_if<double>(&value)) return makeNumber(env, *number);
  if (const auto* boolean = std::get_if<bool>(&value)) return makeBool(env, *boolean);
  return nullptr;
}

xpath::Options QueryCall::readOptions(dom::Document& document) {
  call_.topic = Topic::Query;
  const Value options = call_[3];
  xpath::Options read;
  if (!options.isDefined()) return read;
  if (const auto entries = options.find("variables")) {
    for (uint32_t i = 0; i < entries->length(); i++) {
      read.variables.emplace_back(entries->at(i).at(0).toString(), readValue(document, entries->at(i).at(1)));
    }
  }
  if (const auto entries = options.find("namespaces")) {
    read.namespaces.emplace();
    for (uint32_t i = 0; i < entries->length(); i++) {
      read.namespaces->emplace_back(entries->at(i).at(0).toString(), entries->at(i).at(1).toString());
    }
  }
  if (const auto timeout = options.find("timeout")) read.timeoutMilliseconds = timeout->toDouble();
  if (const auto names = options.find("functionNames")) {
    for (uint32_t i = 0; i < names->length(); i++) ownFunctions_.push_back(names->at(i).toString());
    // JavaScript holds the document meanwhile: see Store.whileHeld.
    read.callOwn = [env = call_.env, function = options["callFunction"].get(), &document](
                       size_t callee, const std::vector<xpath::Value>& arguments) {
      const HandleScope scope(env);
      napi_value list =
          makeArray(env, arguments, [&](const xpath::Value& value) { return makeArgument(env, document, value); });
      return readValue(document,
                       {env, callFunction(env, function, {makeUint32(env, static_cast<uint32_t>(callee)), list})});
    };
  }
  return read;
}

}  // namespace luxml::binding
