#pragma once

#include <algorithm>
#include <functional>
#include <vector>

namespace luxml {

// A stable merge sort. Each use of std::stable_sort adds about 2 KB to the compressed WebAssembly, and this a tenth of
// that.
template <typename Item, typename Less = std::less<>>
void stableSort(std::vector<Item>& items, Less less = {}) {
  constexpr size_t kRun = 8;
  const size_t size = items.size();
  for (size_t i = 1; i < size; i++) {
    for (size_t at = i; at % kRun != 0 && less(items[at], items[at - 1]); at--) std::swap(items[at], items[at - 1]);
  }
  if (size <= kRun) return;
  std::vector<Item> merged = items;
  for (size_t run = kRun; run < size; run *= 2) {
    size_t out = 0;
    while (out < size) {
      const size_t middle = std::min(out + run, size);
      const size_t end = std::min(middle + run, size);
      for (size_t left = out, right = middle; out < end; out++) {
        const bool takesRight = left == middle || (right < end && less(items[right], items[left]));
        merged[out] = std::move(items[takesRight ? right++ : left++]);
      }
    }
    items.swap(merged);
  }
}

}  // namespace luxml
