#include "binding/call.h"

namespace luxml::binding {

void Call::throwCurrent() const noexcept {
  try {
    if (napi_value error = state->makeError(std::current_exception(), topic, file)) napi_throw(env, error);
  } catch (...) {
    // Making the error failed too; the plain one below will do.
  }
  bool isPending = false;
  napi_is_exception_pending(env, &isPending);
  if (!isPending) napi_throw_error(env, nullptr, "luxml could not finish this call; memory may have run out");
}

}  // namespace luxml::binding
