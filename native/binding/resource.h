#pragma once

#include <memory>

#include "binding/values.h"

namespace luxml::binding {

// A native object that JavaScript holds for a while, and closes; if it does not, the garbage collector does.
struct Resource {
  virtual ~Resource() = default;
};

napi_value makeResource(napi_env env, std::shared_ptr<Resource> resource);
std::shared_ptr<Resource> resourceOf(napi_env env, Value value);
// Once only. A call that is using the resource keeps it until it returns.
void closeResource(napi_env env, Value value);

template <typename Kind>
std::shared_ptr<Kind> resourceAs(napi_env env, Value value) {
  std::shared_ptr<Kind> resource = std::dynamic_pointer_cast<Kind>(resourceOf(env, value));
  if (!resource) throwStatus(napi_invalid_arg);
  return resource;
}

}  // namespace luxml::binding
