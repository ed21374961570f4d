#include "base/memory.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>
#include <mutex>
#include <new>

#include "base/platform.h"

namespace luxml {
namespace {

using platform::kHugePage;

constexpr size_t kPage = size_t{16} << 10;
// Under AddressSanitizer all memory comes from malloc, whose edges it guards.
constexpr size_t kMappedFrom = kSanitized || !platform::kMapsPages ? SIZE_MAX : size_t{256} << 10;

// Keeps a few freed mappings, so that a loop of parses does not fault the same amount in again and again. Only a size
// that was freed before is kept: a program that loads one file gets back all that the load borrowed.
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
    std::unique_lock lock(mutex_);
    if (size > kMostBytes / 2 || !wasFreedBefore(size)) {
      lock.unlock();
      platform::unmapPages(data, size);
      return;
    }
    while (count_ == spares_.size() || bytes_ + size > kMostBytes) unmapOldest();
    spares_[count_++] = {data, size};
    bytes_ += size;
  }

  void clear() {
    const std::lock_guard lock(mutex_);
    while (count_ > 0) unmapOldest();
  }

 private:
  struct Mapping {
    char* data;
    size_t size;
  };
  static constexpr size_t kMostBytes = size_t{64} << 20;

  bool wasFreedBefore(size_t size) {
    if (std::find(freedSizes_.begin(), freedSizes_.end(), size) != freedSizes_.end()) return true;
    freedSizes_[sizesSeen_++ % freedSizes_.size()] = size;
    return false;
  }

  void unmapOldest() {
    const Mapping oldest = remove(0);
    platform::unmapPages(oldest.data, oldest.size);
  }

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
  std::array<size_t, 32> freedSizes_{};
  size_t sizesSeen_ = 0;
};

// It has no destructor, because other threads may still free blocks while the process exits.
SpareMappings spareMappings;

// Node unloads the addon when the last worker that used it ends, and mappings would outlive that.
struct SpareMappingsCleaner {
  ~SpareMappingsCleaner() { spareMappings.clear(); }
} spareMappingsCleaner;

// Eight sizes for each doubling, so that inputs of about one size can use each other's mappings.
size_t mappingSizeFor(size_t capacity) {
  size_t step = kPage;
  while (step < kHugePage && step * 16 <= capacity) step *= 2;
  return roundUp(capacity, step);
}

// Near the end of an address space there may be room only for less than was wanted.
Block allocateUpTo(size_t wanted, size_t needed) {
  for (; wanted / 2 >= std::max(needed, kHugePage); wanted /= 2) {
    try {
      return Block(wanted);
    } catch (const std::bad_alloc&) {
      continue;
    }
  }
  return Block(wanted);
}

}  // namespace

Block::Block(uint64_t capacity) {
  if (capacity > SIZE_MAX / 2) throw std::bad_alloc();
  if (capacity < kMappedFrom) {
    data_ = static_cast<char*>(std::malloc(std::max<size_t>(capacity, 1)));
  } else {
    capacity = mappingSizeFor(capacity);
    data_ = spareMappings.take(capacity);
    if (!data_) data_ = platform::mapPages(capacity);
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

void Bytes::grow(uint64_t count) {
  Block larger(std::max(size_ + count, uint64_t{size_} * 2) + kPadding);
  std::copy_n(block_.data(), size_, larger.data());
  block_ = std::move(larger);
}

void Arena::grow(size_t size) {
  size_t wanted = std::max(size + kOverread, nextBlockSize_);
  // From here on one huge page is cheaper than the small pages that it replaces.
  if (wanted >= kHugePage / 2) wanted = roundUp(wanted, kHugePage);
  Block block = allocateUpTo(wanted, size + kOverread);
  if (current_.data()) filled_.push_back(std::move(current_));
  current_ = std::move(block);
  poison(current_.data(), current_.capacity());
  next_ = current_.data();
  end_ = next_ + current_.capacity() - kOverread;
  capacity_ += current_.capacity();
  nextBlockSize_ = std::max(std::min(capacity_, kHugePage), capacity_ / 16);
}

}  // namespace luxml
