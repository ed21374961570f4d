#pragma once

#include "binding/call.h"
#include "read/load.h"
#include "write/write.h"

// Options arrive checked, in the forms that types/addon.d.ts gives.
namespace luxml::binding {

// Also tells `call` which file its errors are about.
dom::LoadOptions readLoadOptions(Call& call, Value options);
// A string, its slices, bytes, [descriptor, offset], or a list of byte arrays that only we hold. The last two suit any
// thread.
dom::ReadSource readerOf(napi_env env, Value source, const scan::Options& options);
dom::WriteOptions readWriteOptions(napi_env env, Value options);

}  // namespace luxml::binding
