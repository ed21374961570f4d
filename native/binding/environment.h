#pragma once

#include <exception>
#include <string>

#include "binding/registry.h"
#include "read/load.h"
#include "xpath/xpath.h"

namespace luxml::binding {

// What a failed call was doing, which decides how its message starts.
enum class Topic : uint32_t { Other, Parse, Query, Schema };

// All the state of the addon in one main thread or worker.
class Environment {
 public:
  explicit Environment(napi_env env) : env(env), documents(env) {}
  ~Environment();

  // Takes the function that makes errors, and the array that lists of nodes are returned in. JavaScript keeps both
  // alive: this lasts as long as the thread, and would otherwise hold each vm context that ever loaded luxml.
  void connect(Value errorFactory, Value resultArray);
  napi_value makeError(const Error& error, Topic topic, const std::string& file) const;
  // Null for an Interrupted.
  napi_value makeError(const std::exception_ptr& failure, Topic topic, const std::string& file) const;

  napi_env env;
  Registry documents;
  xpath::QueryCache queries;
  dom::Parser parser = dom::Parser::Quicker;
  uint32_t* results = nullptr;
  size_t resultCapacity = 0;

 private:
  napi_value callFactory(std::initializer_list<napi_value> arguments) const;

  napi_ref errorFactory_ = nullptr;
  Block resultStorage_;
};

}  // namespace luxml::binding
