#include "dom/heap.h"

#include <new>

namespace luxml::dom {

char* Heap::allocateLarge(size_t size) {
  Block block(size + kOverread);
  char* data = block.data();
  large_.emplace(data, std::move(block));
  largeBytes_ += size;
  return data;
}

void Heap::free(const void* data, size_t size) noexcept {
  if (size > kLargestPooled) {
    large_.erase(data);
    largeBytes_ -= size;
    return;
  }
  if (!freed_) freed_.reset(new (std::nothrow) FreeLists);
  if (!freed_) return;
  size = roundUp(size, kUnit);
  char* slot = static_cast<char*>(const_cast<void*>(data));
  char*& head = freed_->lists[size / kUnit];
  std::memcpy(slot, &head, sizeof head);
  head = slot;
  poison(slot, size);
}

}  // namespace luxml::dom
