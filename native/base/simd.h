#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

#include "base/sanitizer.h"

#if defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__ARM_NEON)
#include <arm_neon.h>
#elif defined(__wasm_simd128__)
#include <wasm_simd128.h>
#endif

// Portable SIMD on vectors of 16 bytes: SSE2, NEON or WebAssembly SIMD, whichever the target has.
namespace luxml::simd {

constexpr size_t kWidth = 16;
using Bytes = uint8_t __attribute__((vector_size(kWidth)));
// What comparing Bytes gives: all ones in each lane that matched.
using Matches = int8_t __attribute__((vector_size(kWidth)));

inline Bytes load(const void* at) {
  Bytes bytes;
  std::memcpy(&bytes, at, kWidth);
  return bytes;
}

// For a string from an Arena, whose last load takes in its neighbours' bytes.
#ifdef LUXML_SANITIZED
__attribute__((no_sanitize_address))
#endif
inline Bytes
loadOverreading(const char* at) {
  struct __attribute__((packed, may_alias)) Unaligned {
    Bytes bytes;
  };
  return reinterpret_cast<const Unaligned*>(at)->bytes;
}

inline void store(void* at, Bytes bytes) { std::memcpy(at, &bytes, kWidth); }
// Reads and writes up to kWidth bytes more than the text has.
[[gnu::always_inline]] inline void copyPadded(std::string_view text, char* out) {
  store(out, load(text.data()));
  for (size_t at = kWidth; at < text.size(); at += kWidth) store(out + at, load(text.data() + at));
}
inline Bytes repeat(char byte) { return Bytes{} + static_cast<uint8_t>(byte); }

// Keeps the first `count` lanes, and clears the others.
inline Bytes firstLanes(Bytes bytes, size_t count) {
  static constexpr uint64_t kMask[4] = {UINT64_MAX, UINT64_MAX, 0, 0};
  return bytes & load(reinterpret_cast<const char*>(kMask) + kWidth - (count < kWidth ? count : kWidth));
}

// One bit a lane; the first lane is the lowest.
inline uint32_t bits(Matches matches) {
#if defined(__SSE2__)
  return _mm_movemask_epi8(reinterpret_cast<__m128i>(matches));
#elif defined(__ARM_NEON) && defined(__aarch64__)
  const uint8x16_t weights = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
  const uint8x16_t weighted = vandq_u8(reinterpret_cast<uint8x16_t>(matches), weights);
  return vaddv_u8(vget_low_u8(weighted)) | vaddv_u8(vget_high_u8(weighted)) << 8;
#elif defined(__wasm_simd128__)
  return wasm_i8x16_bitmask(reinterpret_cast<v128_t>(matches));
#else
  uint32_t result = 0;
  for (size_t lane = 0; lane < kWidth; lane++) result |= (matches[lane] & 1U) << lane;
  return result;
#endif
}

inline size_t first(uint32_t bits) { return __builtin_ctz(bits); }

// The first byte that `test` matches. The text must hold one, with kWidth readable bytes from there on.
template <typename Test>
[[gnu::always_inline]] inline const char* find(const char* at, Test test) {
  for (;; at += kWidth) {
    if (const uint32_t found = bits(test(load(at)))) return at + first(found);
  }
}

inline Matches spaces(Bytes bytes) { return (bytes == ' ') | (bytes == '\n') | (bytes == '\t') | (bytes == '\r'); }

}  // namespace luxml::simd
