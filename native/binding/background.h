#pragma once

#include <functional>

#include "binding/call.h"

namespace luxml::binding {

// Runs `work` on the thread pool, then `finish` on the calling thread, and gives `callback` the error or the result.
// `kept` stays alive until then, and is passed to `finish`.
void runInBackground(const Call& call, Value callback, Value kept, std::function<void()> work,
                     std::function<napi_value(Environment&, Value kept)> finish);

}  // namespace luxml::binding
