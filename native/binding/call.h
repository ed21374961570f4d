#pragma once

#include <array>
#include <string>
#include <vector>

#include "binding/environment.h"

namespace luxml::binding {

// One call from JavaScript. A call on a node starts with the number of its document and its handle.
class Call {
 public:
  Call(napi_env env, napi_callback_info info, size_t arity) : env(env) {
    void* data = nullptr;
    napi_get_cb_info(env, info, &arity, arguments_.data(), nullptr, &data);
    state = static_cast<Environment*>(data);
  }

  Value operator[](size_t index) const { return {env, arguments_[index]}; }
  // It lasts as long as the call.
  const napi_value& raw(size_t index) const { return arguments_[index]; }
  ByteArray bytes(size_t index) const { return {env, (*this)[index]}; }
  ShortString string(size_t index) const { return {env, arguments_[index]}; }
  dom::Document& document() const { return state->documents.get((*this)[0].toUint32()); }
  dom::Node& node(const dom::Document& document, size_t index = 1) const {
    return nodeOf(document, (*this)[index].toUint32());
  }
  static dom::Node& nodeOf(const dom::Document& document, uint32_t handle) {
    dom::Node* node = document.nodeOf(handle);
    if (!node) throwStatus(napi_invalid_arg);
    return *node;
  }

  // Turns the exception that is being handled into JavaScript's.
  void throwCurrent() const noexcept;

  napi_env env;
  Environment* state;
  Topic topic = Topic::Other;
  std::string file;

 private:
  std::array<napi_value, 6> arguments_;
};

// Returning null gives undefined.
using Function = napi_value (*)(Call&);

struct Export {
  const char* name;
  napi_callback callback;
};
using Exports = std::vector<Export>;

// No C++ exception gets past this.
template <Function function, size_t arity>
napi_value guarded(napi_env env, napi_callback_info info) {
  Call call(env, info, arity);
  try {
    return function(call);
  } catch (...) {
    call.throwCurrent();
    return nullptr;
  }
}

// Each group of functions, from its file in calls/. types/addon.d.ts describes them.
Exports loadingExports();
Exports readingExports();
Exports editingExports();
Exports queryingExports();
Exports writingExports();
Exports streamingExports();
Exports schemaExports();
Exports canonicalExports();
Exports xpath3Exports();

}  // namespace luxml::binding
