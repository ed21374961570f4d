#pragma once

#include <functional>

#include "binding/call.h"

namespace luxml::binding {

using Work = std::function<void()>;
using Finish = std::function<napi_value(Environment&, Value kept)>;

// Runs `work` on the thread pool, then `finish` on the calling thread, and gives `callback` the error or the result.
// `kept` stays alive until then, and is passed to `finish`.
void runInBackground(const Call& call, Value callback, Value kept, const Work& work, const Finish& finish);

// Calls `callback` with what `outcome` throws, or else with what it returns.
template <typename Outcome>
void report(Environment& state, Value callback, Topic topic, const std::string& file, Outcome outcome) {
  napi_value error = makeUndefined(state.env);
  napi_value result = error;
  try {
    result = outcome();
  } catch (...) {
    error = state.makeError(std::current_exception(), topic, file);
  }
  if (error) callFunction(state.env, callback.get(), {error, result});
}

}  // namespace luxml::binding
