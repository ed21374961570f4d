#include "scan/input/byte_check.h"

#include <algorithm>

#include "base/characters.h"
#include "base/simd.h"
#include "base/unicode.h"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace luxml::scan {
namespace {

// How many bytes at the start of `text` fit the multi-byte character that its first byte begins.
size_t fittingBytes(std::string_view text) {
  const auto lead = static_cast<uint8_t>(text[0]);
  if (lead < 0xC2 || lead > 0xF4) return 0;
  if (text.size() == 1) return 1;
  const auto second = static_cast<uint8_t>(text[1]);
  const uint8_t lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  const uint8_t highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  if (second < lowest || second > highest) return 1;
  const size_t most = std::min(text.size(), sequenceSize(text[0]));
  size_t size = 2;
  while (size < most && isContinuation(text[size])) size++;
  return size;
}

// The size of the character that `text` starts with, or 0 if it is refused.
size_t acceptedCharacter(std::string_view text, bool strict) {
  const auto lead = static_cast<uint8_t>(text[0]);
  if (lead < 0x80) return (strict ? isXmlCharacter(lead) : lead != 0) ? 1 : 0;
  const size_t size = sequenceSize(text[0]);
  if (fittingBytes(text) != size) return 0;
  const char* at = text.data();
  return !strict || isXmlCharacter(readCharacter(at)) ? size : 0;
}

// Passes over ASCII sixteen bytes at a time.
size_t acceptedSizePortable(std::string_view text, size_t at, bool strict) {
  const simd::Bytes lowest = simd::repeat(strict ? ' ' : 1);
  while (at < text.size()) {
    if (text.size() - at >= simd::kWidth) {
      const simd::Bytes bytes = simd::load(text.data() + at);
      const uint32_t unusual = simd::bits((bytes > 0x7F) | ((bytes < lowest) & ~simd::spaces(bytes)));
      at += unusual ? simd::first(unusual) : simd::kWidth;
      if (!unusual) continue;
    }
    const size_t size = acceptedCharacter(text.substr(at), strict);
    if (size == 0) break;
    at += size;
  }
  return at;
}

#if defined(__x86_64__)
using Wide = uint8_t __attribute__((vector_size(32)));

__attribute__((target("avx2"))) inline Wide loadWide(const char* at) {
  return reinterpret_cast<Wide>(_mm256_loadu_si256(reinterpret_cast<const __m256i*>(at)));
}

template <typename Vector>
__attribute__((target("avx2"))) inline bool anyTopBit(Vector vector) {
  return _mm256_movemask_epi8(reinterpret_cast<__m256i>(vector)) != 0;
}

template <bool kStrict>
__attribute__((target("avx2"))) inline auto asciiFaults(Wide byte) {
  return kStrict ? (byte < ' ') & (byte != '\n') & (byte != '\t') & (byte != '\r') : byte == 0;
}

// Judges each byte by the three before it.
template <bool kStrict>
__attribute__((target("avx2"))) inline auto sequenceFaults(const char* at) {
  const Wide byte = loadWide(at);
  const Wide back1 = loadWide(at - 1);
  const Wide back2 = loadWide(at - 2);
  const auto mustContinue = (back1 >= 0xC0) | (back2 >= 0xE0) | (loadWide(at - 3) >= 0xF0);
  auto faults = mustContinue ^ ((byte & 0xC0) == 0x80);
  faults |= ((byte & 0xFE) == 0xC0) | (byte >= 0xF5);
  const auto isBelowA0 = byte < 0xA0;
  const auto isBelow90 = byte < 0x90;
  faults |= ((back1 == 0xE0) & isBelowA0) | ((back1 == 0xED) & ~isBelowA0);
  faults |= ((back1 == 0xF0) & isBelow90) | ((back1 == 0xF4) & ~isBelow90);
  return kStrict ? faults | ((back2 == 0xEF) & (back1 == 0xBF) & (byte >= 0xBE)) : faults;
}

// Returns the start of a character, before any fault. The caller has accepted the bytes before `at`, and there are
// at least three. Deciding for a long run whether it is ASCII keeps that branch predictable in mixed text.
template <bool kStrict>
__attribute__((target("avx2"))) size_t skipAcceptedAvx2(std::string_view text, size_t at) {
  constexpr size_t kRun = 4 * sizeof(Wide);
  const size_t start = at;
  for (; at + kRun <= text.size(); at += kRun) {
    const char* run = text.data() + at;
    Wide seen = loadWide(run - 3);
    decltype(seen == 0) faults{};
    for (size_t i = 0; i < kRun; i += sizeof(Wide)) {
      seen |= loadWide(run + i);
      faults |= asciiFaults<kStrict>(loadWide(run + i));
    }
    if (anyTopBit(seen)) {
      for (size_t i = 0; i < kRun; i += sizeof(Wide)) faults |= sequenceFaults<kStrict>(run + i);
    }
    if (anyTopBit(faults)) break;
  }
  if (at == start) return at;
  do at--;
  while (isContinuation(text[at]));
  return at;
}
#endif

}  // namespace

size_t acceptedSizeScalar(std::string_view text, bool strict) {
  size_t at = 0;
  while (at < text.size()) {
    const size_t size = acceptedCharacter(text.substr(at), strict);
    if (size == 0) break;
    at += size;
  }
  return at;
}

size_t acceptedSize(std::string_view text, bool strict) {
  size_t at = 0;
#if defined(__x86_64__)
  static const bool hasAvx2 = __builtin_cpu_supports("avx2");
  if (hasAvx2) {
    at = acceptedSizeScalar(text.substr(0, 6), strict);
    if (at >= 3) at = strict ? skipAcceptedAvx2<true>(text, at) : skipAcceptedAvx2<false>(text, at);
  }
#endif
  return acceptedSizePortable(text, at, strict);
}

size_t refusedSize(std::string_view rest) { return std::max<size_t>(fittingBytes(rest), 1); }

bool isCutCharacter(std::string_view rest) {
  return rest.size() < sequenceSize(rest[0]) && fittingBytes(rest) == rest.size();
}

}  // namespace luxml::scan
