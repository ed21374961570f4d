#include "binding/engine.h"

#include <new>

#include "binding/background.h"

// src/engine/wasm/arrays.ts has these.
extern "C" {
[[clang::import_module("arrays")]] double byte_size(napi_value array);
[[clang::import_module("arrays")]] void copy_from(napi_value array, char* out);
[[clang::import_module("arrays")]] void copy_to(napi_value array, const char* bytes, size_t size);
// Null if JavaScript has no memory for it.
[[clang::import_module("arrays")]] napi_value copy_out(const char* bytes, size_t size, bool asWords);
[[clang::import_module("arrays")]] void publish(const uint32_t* words, size_t count);
[[clang::import_module("swap")]] bool swap_out_all();
}

namespace luxml::binding {
namespace {

napi_value copyOut(std::string_view bytes, bool asWords) {
  napi_value array = copy_out(bytes.data(), bytes.size(), asWords);
  if (!array) throw std::bad_alloc();
  return array;
}

}  // namespace

bool reclaimMemory() { return swap_out_all(); }

ByteArray::ByteArray(napi_env /*env*/, Value array) : array_(array.get()), size_(0) {
  const double size = byte_size(array.get());
  if (size < 0) throwStatus(napi_invalid_arg);
  size_ = static_cast<uint64_t>(size);
}

void ByteArray::copyTo(char* out) const { copy_from(static_cast<napi_value>(array_), out); }

void ByteArray::fill(std::string_view bytes) const {
  copy_to(static_cast<napi_value>(array_), bytes.data(), bytes.size());
}

std::string_view ByteArray::view(Block& storage) const {
  storage = Block(size_);
  copyTo(storage.data());
  return {storage.data(), static_cast<size_t>(size_)};
}

void publishResults(const uint32_t* words, size_t count) { publish(words, count); }

napi_value makeBytes(napi_env /*env*/, std::string_view bytes) { return copyOut(bytes, false); }
napi_value makeWords(napi_env /*env*/, std::string_view words) { return copyOut(words, true); }

// There is no other thread, so the callback is called before this returns.
void runInBackground(const Call& call, Value callback, Value kept, const Work& work, const Finish& finish) {
  report(*call.state, callback, call.topic, call.file, [&] {
    work();
    return finish(*call.state, kept);
  });
}

}  // namespace luxml::binding
