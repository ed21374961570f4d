#include "base/memory.h"

#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>
#include <mutex>
#include <new>

#include "base/sanitizer.h"

namespace luxml {
namespace {

constexpr size_t kPage = size_t{16} << 10;
constexpr size_t kHugePage = size_t{2} << 20;
// Under AddressSanitizer all memory comes from malloc, whose edges it guards.
constexpr size_t kMappedFrom = kSanitized ? SIZE_MAX : size_t{256} << 10;

// Keeps a few freed mappings, so that a loop of parses does not fault the same amount in again and again.
class SpareMappings {
 public:
  char* take(size_t size) {
    const std::lock_guard lock(mutex_);
    for (size_t i = count_; i-- > 0;) {
      if (spares_[i].size == size) return remove(i).data;
    }
    return nullptr;
  }

  void give(char* data, size_t size) {
    if (size > kMostBytes / 2) {
      munmap(data, size);
      return;
    }
    const std::lock_guard lock(mutex_);
    while (count_ == spares_.size() || bytes_ + size > kMostBytes) {
      const Mapping oldest = remove(0);
      munmap(oldest.data, oldest.size);
    }
    spares_[count_++] = {data, size};
    bytes_ += size;
  }

 private:
  struct Mapping {
    char* data;
    size_t size;
  };
  static constexpr size_t kMostBytes = size_t{64} << 20;

  Mapping remove(size_t index) {
    const Mapping mapping = spares_[index];
    std::move(spares_.begin() + index + 1, spares_.begin() + count_, spares_.begin() + index);
    count_--;
    bytes_ -= mapping.size;
    return mapping;
  }

  std::mutex mutex_;
  std::array<Mapping, 32> spares_{};
  size_t count_ = 0;
  size_t bytes_ = 0;
};

SpareMappings spareMappings;

// A huge page needs an aligned address, so this maps more than it needs and trims both ends.
char* mapAligned(size_t size) {
  const size_t slack = size >= kHugePage ? kHugePage : 0;
  void* mapped = mmap(nullptr, size + slack, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) return nullptr;
  char* start = static_cast<char*>(mapped);
  if (slack == 0) return start;
  const auto address = reinterpret_cast<uintptr_t>(start);
  const size_t head = roundUp(address, kHugePage) - address;
  if (head > 0) munmap(start, head);
  munmap(start + head + size, slack - head);
  preferHugePages(start + head, size);
  return start + head;
}

}  // namespace

void preferHugePages([[maybe_unused]] void* data, [[maybe_unused]] size_t size) {
#ifdef MADV_HUGEPAGE
  const auto address = reinterpret_cast<uintptr_t>(data);
  const size_t head = roundUp(address, kHugePage) - address;
  if (size < head + kHugePage) return;
  madvise(static_cast<char*>(data) + head, (size - head) / kHugePage * kHugePage, MADV_HUGEPAGE);
#endif
}

Block::Block(size_t capacity) {
  if (capacity > SIZE_MAX / 2) throw std::bad_alloc();
  if (capacity < kMappedFrom) {
    data_ = static_cast<char*>(std::malloc(std::max<size_t>(capacity, 1)));
  } else {
    capacity = roundUp(capacity, kPage);
    data_ = spareMappings.take(capacity);
    if (!data_) data_ = mapAligned(capacity);
  }
  if (!data_) throw std::bad_alloc();
  capacity_ = capacity;
}

Block::~Block() {
  if (capacity_ < kMappedFrom) {
    std::free(data_);
  } else {
    spareMappings.give(data_, capacity_);
  }
}

void Bytes::grow(size_t count) {
  Block larger(std::max(size_ + count, size_ * 2) + kPadding);
  std::copy_n(block_.data(), size_, larger.data());
  block_ = std::move(larger);
}

void Arena::grow(size_t size) {
  size_t wanted = std::max(size + kOverread, nextBlockSize_);
  // From here on one huge page is cheaper than the small pages that it replaces.
  if (wanted >= kHugePage / 2) wanted = roundUp(wanted, kHugePage);
  Block block(wanted);
  if (current_.data()) filled_.push_back(std::move(current_));
  current_ = std::move(block);
  next_ = current_.data();
  end_ = next_ + current_.capacity() - kOverread;
  capacity_ += current_.capacity();
  nextBlockSize_ = std::max(std::min(capacity_, kHugePage), capacity_ / 16);
}

}  // namespace luxml
