#pragma once

#include <string_view>

#include "base/tape.h"
#include "binding/values.h"

// What the two engines do differently, because WebAssembly cannot reach JavaScript's memory or its garbage collector.
// node/ and wasm/ each define these, and `runInBackground`.
namespace luxml::binding {

// Whether documents are freed when their owners are collected. If not, JavaScript swaps them out.
#if defined(__wasm__)
constexpr bool kSeesCollections = false;
#else
constexpr bool kSeesCollections = true;
#endif

// After memory has run out: whether some was freed, so that it is worth trying again.
bool reclaimMemory();

// The bytes of a Uint8Array or a Uint32Array. Valid until JavaScript next runs.
class ByteArray {
 public:
  ByteArray(napi_env env, Value array);

  uint64_t size() const { return size_; }
  void copyTo(char* out) const;
  // Writes over its start.
  void fill(std::string_view bytes) const;
  // The bytes themselves, or a copy in `storage`.
  std::string_view view(Block& storage) const;

 private:
  void* array_;  // its memory, or in WebAssembly its napi_value
  uint64_t size_;
};

// Makes JavaScript see the first words that were written to the view of the shared array.
void publishResults(const uint32_t* words, size_t count);

napi_value makeBytes(napi_env env, std::string_view bytes);
napi_value makeWords(napi_env env, std::string_view words);

// [words, narrow, wide]
inline napi_value makeTape(napi_env env, const Tape& tape) {
  constexpr std::string_view kAdvice = "; read it in parts";
  return makeArray(env, {makeWords(env, tape.words()), makeLatin1(env, tape.narrow(), kAdvice),
                         makeUtf16(env, tape.wide(), kAdvice)});
}

}  // namespace luxml::binding
