#include "binding/resource.h"

namespace luxml::binding {
namespace {

using Holder = std::shared_ptr<Resource>;
constexpr napi_type_tag kResourceTag = {0x6c75786d6c5f7265, 0x8c1f4be2a7d39056};

void destroy(napi_env /*env*/, void* holder, void* /*hint*/) {
  std::default_delete<Holder>()(static_cast<Holder*>(holder));
}

void checkIsOurs(napi_env env, Value value) {
  bool isOurs = false;
  check(napi_check_object_type_tag(env, value.get(), &kResourceTag, &isOurs));
  if (!isOurs) throwStatus(napi_invalid_arg);
}

}  // namespace

napi_value makeResource(napi_env env, std::shared_ptr<Resource> resource) {
  auto holder = std::make_unique<Holder>(std::move(resource));
  napi_value object = nullptr;
  check(napi_create_object(env, &object));
  check(napi_type_tag_object(env, object, &kResourceTag));
  check(napi_wrap(env, object, holder.get(), destroy, nullptr, nullptr));
  static_cast<void>(holder.release());
  return object;
}

std::shared_ptr<Resource> resourceOf(napi_env env, Value value) {
  checkIsOurs(env, value);
  void* holder = nullptr;
  check(napi_unwrap(env, value.get(), &holder));
  return *static_cast<Holder*>(holder);
}

// This also cancels the finalizer, which a synchronous loop would pile up.
void closeResource(napi_env env, Value value) {
  checkIsOurs(env, value);
  void* holder = nullptr;
  check(napi_remove_wrap(env, value.get(), &holder));
  destroy(env, holder, nullptr);
}

}  // namespace luxml::binding
