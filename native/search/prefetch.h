#pragma once

#include <algorithm>
#include <cstdint>

#include "search/item.h"

// A search that skips from element to element spends most of its time waiting for memory. These hints overlap the
// waits. They rest on a loaded element's attributes and descendants lying right after it, and are harmless if not.
// They are forced inline because GCC drops a call to a function that only prefetches.
namespace luxml::search {

// How many nodes ahead of the next round each round of prefetching runs.
constexpr ptrdiff_t kLookAhead = 6;

// Asks for the element and the `bytes` after it, up to a limit.
[[gnu::always_inline]] inline void prefetchRecords(const dom::Node* element, size_t bytes) {
  constexpr size_t kLine = 64;
  constexpr size_t kMostBytes = 16 * kLine;
  const auto address = reinterpret_cast<uintptr_t>(element);
  for (size_t offset = 0; offset < std::min(bytes, kMostBytes); offset += kLine) {
    dom::prefetchAt(address + offset);
  }
}

// For a walk in document order. With its attributes and values, a node takes more than one line.
[[gnu::always_inline]] inline void prefetchForWalk(const dom::Node& node) {
  dom::prefetchBeyond<4096>(&node);
  dom::prefetchBeyond<4096 + 64>(&node);
  dom::prefetchBeyond<4096 + 128>(&node);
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

// For a loop that looks at each of `nodes` and its first child, and has come to `item`.
[[gnu::always_inline]] inline void prefetchNodesAfter(const Item& item, const NodeSet& nodes) {
  if (&nodes.back() - &item >= 4 * kLookAhead) prefetchRecords((&item)[4 * kLookAhead].node, 3 * sizeof(dom::Node));
}

// For a loop that reads the values of `nodes` in turn, and has come to `item`.
[[gnu::always_inline]] inline void prefetchValuesAfter(const Item& item, const NodeSet& nodes) {
  if (&nodes.back() - &item < 2 * kLookAhead) return;
  prefetchRecords((&item)[2 * kLookAhead].node, 3 * sizeof(dom::Node));
  prefetchValue(*(&item)[kLookAhead].node);
}

}  // namespace luxml::search
