#pragma once

#include <array>
#include <cstring>
#include <memory>
#include <unordered_map>

#include "base/memory.h"
#include "base/sanitizer.h"

namespace luxml::dom {

// A document's allocator: an arena, with free lists by size so that what edits free is reused. The rest is freed with
// the document, without a walk of the tree.
class Heap {
 public:
  [[gnu::always_inline]] char* allocate(size_t size) {
    if (size > kLargestPooled) return allocateLarge(size);
    size = roundUp(size, kUnit);
    if (!freed_) return arena.allocate(size);
    char*& head = freed_->lists[size / kUnit];
    if (!head) return arena.allocate(size);
    char* reused = head;
    unpoison(reused, size);
    std::memcpy(&head, reused, sizeof head);
    return reused;
  }
  // Whether `free` also takes memory of this size that came straight from the arena.
  static constexpr bool isPooled(size_t size) { return size <= kLargestPooled; }
  // `size` is the one that was asked for.
  void free(const void* data, size_t size) noexcept;

  size_t memoryUsed() const { return arena.capacity() + largeBytes_; }

  Arena arena;

 private:
  static constexpr size_t kUnit = 8;
  static constexpr size_t kLargestPooled = 512;
  struct FreeLists {
    std::array<char*, kLargestPooled / kUnit + 1> lists{};
  };

  char* allocateLarge(size_t size);

  std::unique_ptr<FreeLists> freed_;  // most documents never free anything
  std::unordered_map<const void*, Block> large_;
  size_t largeBytes_ = 0;
};

}  // namespace luxml::dom
