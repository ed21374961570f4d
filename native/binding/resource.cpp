#include "binding/resource.h"

namespace luxml::binding {
namespace {

using Holder = std::shared_ptr<Resource>;
constexpr napi_type_tag kResourceTag = {0x6c75786d6c5f7265, 0x8c1f4be2a7d39056};

}  // namespace

napi_value makeResource(napi_env env, std::shared_ptr<Resource> resource) {
  auto holder = std::make_unique<Holder>(std::move(resource));
  napi_value object = nullptr;
  check(napi_create_object(env, &object));
  check(napi_type_tag_object(env, object, &kResourceTag));
  const auto destroy = [](napi_env, void* data, void*) { std::unique_ptr<Holder>(static_cast<Holder*>(data)).reset(); };
  check(napi_wrap(env, object, holder.get(), destroy, nullptr, nullptr));
  static_cast<void>(holder.release());
  return object;
}

std::shared_ptr<Resource>& resourceOf(napi_env env, Value value) {
  bool isOurs = false;
  check(napi_check_object_type_tag(env, value.get(), &kResourceTag, &isOurs));
  if (!isOurs) throwStatus(napi_invalid_arg);
  void* holder = nullptr;
  check(napi_unwrap(env, value.get(), &holder));
  return *static_cast<Holder*>(holder);
}

}  // namespace luxml::binding
