#pragma once

#include <memory>

#include "binding/values.h"

namespace luxml::binding {

// A native object that JavaScript holds for a while, and closes; if it does not, the garbage collector does.
struct Resource {
  virtual ~Resource() = default;
  virtual bool isOfKind(const void* /*tag*/) const { return false; }
};

// The base of each kind of resource. It stands in for dynamic_cast, whose type names would weigh on the WebAssembly.
template <typename Self, typename Base = Resource>
struct ResourceKind : Base {
  bool isOfKind(const void* tag) const override { return tag == &kindTag || Base::isOfKind(tag); }

  static inline char kindTag;  // only its address counts
};

napi_value makeResource(napi_env env, std::shared_ptr<Resource> resource);
std::shared_ptr<Resource> resourceOf(napi_env env, Value value);
// Once only. A call that is using the resource keeps it until it returns.
void closeResource(napi_env env, Value value);

template <typename Kind>
std::shared_ptr<Kind> resourceAs(napi_env env, Value value) {
  const std::shared_ptr<Resource> resource = resourceOf(env, value);
  if (!resource->isOfKind(&Kind::kindTag)) throwStatus(napi_invalid_arg);
  return std::static_pointer_cast<Kind>(resource);
}

}  // namespace luxml::binding
