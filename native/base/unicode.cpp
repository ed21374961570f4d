#include "base/unicode.h"

#include <algorithm>

#include "base/simd.h"

namespace luxml {
namespace {

using Units = uint16_t __attribute__((vector_size(2 * simd::kWidth)));

// Copies 16 units as bytes, and returns how many at their start are ASCII.
size_t narrow(const char16_t* units, char* out) {
#if defined(__SSE2__)
  const __m128i low = _mm_loadu_si128(reinterpret_cast<const __m128i*>(units));
  const __m128i high = _mm_loadu_si128(reinterpret_cast<const __m128i*>(units + 8));
  // Packing saturates signed numbers: units from 0x8000 become 0, and the signed pack keeps their top bit.
  const __m128i bytes = _mm_packus_epi16(low, high);
  _mm_storeu_si128(reinterpret_cast<__m128i*>(out), bytes);
  return simd::first(_mm_movemask_epi8(_mm_or_si128(bytes, _mm_packs_epi16(low, high))) | 1U << simd::kWidth);
#else
  Units wide;
  std::memcpy(&wide, units, sizeof wide);
  simd::store(out, __builtin_convertvector(wide, simd::Bytes));
  return simd::first(simd::bits(__builtin_convertvector(wide > 0x7F, simd::Matches)) | 1U << simd::kWidth);
#endif
}

// The same, from bytes to units.
size_t widen(const char* at, char16_t* out) {
  const simd::Bytes bytes = simd::load(at);
  const Units wide = __builtin_convertvector(bytes, Units);
  std::memcpy(out, &wide, sizeof wide);
  return simd::first(simd::bits(bytes > 0x7F) | 1U << simd::kWidth);
}

}  // namespace

// Not snprintf, which would add all of printf to the WebAssembly.
std::string toHex(uint32_t number, size_t leastDigits) {
  std::string digits;
  for (; number > 0 || digits.size() < leastDigits; number >>= 4) digits.insert(0, 1, "0123456789ABCDEF"[number & 0xF]);
  return digits;
}

std::string codePointName(char32_t character) { return "U+" + toHex(character, 4); }

bool isAscii(std::string_view text) {
  simd::Bytes vector{};
  size_t i = 0;
  for (; i + simd::kWidth <= text.size(); i += simd::kWidth) {
    vector |= simd::load(text.data() + i);
    if (i % 256 == 0 && simd::bits(vector > 0x7F) != 0) return false;
  }
  uint8_t rest = 0;
  for (; i < text.size(); i++) rest |= static_cast<uint8_t>(text[i]);
  return rest < 0x80 && simd::bits(vector > 0x7F) == 0;
}

char* toUtf8(std::u16string_view text, char* out) {
  const char16_t* at = text.data();
  const char16_t* end = at + text.size();
  while (at < end) {
    if (*at < 0x80 && static_cast<size_t>(end - at) >= simd::kWidth) {
      size_t count = narrow(at, out);
      // The constant step lets the processor run ahead through ASCII.
      while (count == simd::kWidth && static_cast<size_t>(end - at) >= 2 * simd::kWidth) {
        at += simd::kWidth;
        out += simd::kWidth;
        count = narrow(at, out);
      }
      at += count;
      out += count;
      continue;
    }
    do {
      char32_t character = *at++;
      if (isHighSurrogate(character) && at < end && isLowSurrogate(*at)) character = joinSurrogates(character, *at++);
      out = writeCharacter(out, character);
    } while (at < end && *at >= 0x80);
  }
  return out;
}

size_t utf8Size(std::u16string_view text) {
  // A pair of surrogates counts as two lone ones, so this may be a little high.
  constexpr size_t kRun = 16384;
  size_t size = text.size();
  for (size_t start = 0; start < text.size(); start += kRun) {
    uint16_t extra = 0;
    for (const char16_t unit : text.substr(start, kRun)) extra += (unit > 0x7F) + (unit > 0x7FF);
    size += extra;
  }
  return size;
}

char16_t* toUtf16(std::string_view text, char16_t* out) {
  const char* at = text.data();
  const char* end = at + text.size();
  while (at < end) {
    if (static_cast<uint8_t>(*at) < 0x80 && static_cast<size_t>(end - at) >= simd::kWidth) {
      size_t count = widen(at, out);
      while (count == simd::kWidth && static_cast<size_t>(end - at) >= 2 * simd::kWidth) {
        at += simd::kWidth;
        out += simd::kWidth;
        count = widen(at, out);
      }
      at += count;
      out += count;
      continue;
    }
    if (sequenceSize(*at) > static_cast<size_t>(end - at)) break;
    const char32_t character = readCharacter(at);
    if (character < 0x10000) {
      *out++ = static_cast<char16_t>(character);
    } else {
      *out++ = static_cast<char16_t>(0xD7C0 + (character >> 10));
      *out++ = static_cast<char16_t>(0xDC00 | (character & 0x3FF));
    }
  }
  return out;
}

}  // namespace luxml
