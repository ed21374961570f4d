#pragma once

#include <cstddef>

#if defined(__SANITIZE_ADDRESS__)
#define LUXML_SANITIZED 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define LUXML_SANITIZED 1
#endif
#endif

#ifdef LUXML_SANITIZED
#include <sanitizer/asan_interface.h>
#endif

namespace luxml {

// Tells AddressSanitizer about memory that our arenas and free lists hold, so that it sees a wrong use there too.
#ifdef LUXML_SANITIZED
constexpr bool kSanitized = true;
inline void poison(const void* data, size_t size) { __asan_poison_memory_region(data, size); }
inline void unpoison(const void* data, size_t size) { __asan_unpoison_memory_region(data, size); }
#else
constexpr bool kSanitized = false;
inline void poison(const void* /*data*/, size_t /*size*/) {}
inline void unpoison(const void* /*data*/, size_t /*size*/) {}
#endif

}  // namespace luxml
