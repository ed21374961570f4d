#include "binding/engine.h"

#include "base/platform.h"

namespace luxml::binding {

bool reclaimMemory() { return false; }

ByteArray::ByteArray(napi_env env, Value array) : array_(nullptr), size_(0) {
  napi_typedarray_type type = napi_uint8_array;
  size_t length = 0;
  check(napi_get_typedarray_info(env, array.get(), &type, &length, &array_, nullptr, nullptr));
  if (type != napi_uint8_array && type != napi_uint32_array) throwStatus(napi_invalid_arg);
  size_ = length * (type == napi_uint32_array ? sizeof(uint32_t) : 1);
}

void ByteArray::copyTo(char* out) const { std::copy_n(static_cast<const char*>(array_), size_, out); }

void ByteArray::fill(std::string_view bytes) const {
  platform::preferHugePages(array_, bytes.size());
  std::copy(bytes.begin(), bytes.end(), static_cast<char*>(array_));
}

std::string_view ByteArray::view(Block& /*storage*/) const { return {static_cast<const char*>(array_), size_}; }

void publishResults(const uint32_t* /*words*/, size_t /*count*/) {}

napi_value makeBytes(napi_env env, std::string_view bytes) {
  napi_value buffer = nullptr;
  void* data = nullptr;
  check(napi_create_buffer(env, bytes.size(), &data, &buffer));
  platform::preferHugePages(data, bytes.size());
  std::copy(bytes.begin(), bytes.end(), static_cast<char*>(data));
  return buffer;
}

napi_value makeWords(napi_env env, std::string_view words) {
  napi_value buffer = nullptr;
  napi_value array = nullptr;
  void* data = nullptr;
  check(napi_create_arraybuffer(env, words.size(), &data, &buffer));
  std::copy(words.begin(), words.end(), static_cast<char*>(data));
  check(napi_create_typedarray(env, napi_uint32_array, words.size() / sizeof(uint32_t), buffer, 0, &array));
  return array;
}

}  // namespace luxml::binding
