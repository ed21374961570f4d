#pragma once

#include <algorithm>
#include <cstdint>

#include "dom/node.h"

// A search that skips from element to element spends most of its time waiting for memory. These hints overlap the
// waits. They rest on a loaded element's attributes and descendants lying right after it, and are harmless if not.
// They are forced inline because GCC drops a call to a function that only prefetches.
namespace luxml::xpath {

// Asks for the element and the `bytes` after it, up to a limit.
[[gnu::always_inline]] inline void prefetchRecords(const dom::Node* element, size_t bytes) {
  constexpr size_t kLine = 64;
  constexpr size_t kMostBytes = 16 * kLine;
  const auto address = reinterpret_cast<uintptr_t>(element);
  for (size_t offset = 0; offset < std::min(bytes, kMostBytes); offset += kLine) {
    __builtin_prefetch(reinterpret_cast<const void*>(address + offset));
  }
}

// Siblings tend to be of one size.
[[gnu::always_inline]] inline void prefetchNextSibling(const dom::Node& element) {
  if (!element.next) return;
  prefetchRecords(element.next, reinterpret_cast<uintptr_t>(element.next) - reinterpret_cast<uintptr_t>(&element));
}

// Asks for the text that a predicate is likeliest to read. The records should be there already.
[[gnu::always_inline]] inline void prefetchValue(const dom::Node& element) {
  if (element.firstAttribute) __builtin_prefetch(element.firstAttribute->value);
  if (element.firstChild) __builtin_prefetch(element.firstChild->value);
}

}  // namespace luxml::xpath
