#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "base/sanitizer.h"

namespace luxml {

// SIMD loops may read this far past the end of their text, where a NUL stops them.
constexpr size_t kPadding = 64;

// This much can be read, though it means nothing, after any allocation from an Arena; and written, after the latest.
constexpr size_t kOverread = 16;

// Uninitialised memory. Large blocks are mapped as huge pages: page faults otherwise cost more than parsing.
class Block {
 public:
  Block() = default;
  explicit Block(uint64_t capacity);
  Block(Block&& other) noexcept { *this = std::move(other); }
  Block& operator=(Block&& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(capacity_, other.capacity_);
    return *this;
  }
  ~Block();

  char* data() const { return data_; }
  size_t capacity() const { return capacity_; }

 private:
  char* data_ = nullptr;
  size_t capacity_ = 0;
};

// Growable bytes, with at least kPadding of room after them once any is reserved.
class Bytes {
 public:
  Bytes() = default;
  Bytes(Bytes&& other) noexcept { *this = std::move(other); }
  Bytes& operator=(Bytes&& other) noexcept {
    block_ = std::move(other.block_);
    std::swap(size_, other.size_);
    return *this;
  }

  // Returns room for `count` more bytes, without counting them in. Sums of sizes can pass a 32-bit size_t.
  [[gnu::always_inline]] char* reserve(uint64_t count) {
    if (size_ + count + kPadding > block_.capacity()) grow(count);
    return block_.data() + size_;
  }
  // As `reserve`, and counts them in.
  [[gnu::always_inline]] char* extend(size_t count) {
    char* room = reserve(count);
    size_ += count;
    return room;
  }
  void append(std::string_view text) { std::copy(text.begin(), text.end(), extend(text.size())); }
  // Within what was reserved.
  void resize(size_t size) { size_ = size; }

  char* data() const { return block_.data(); }
  size_t size() const { return size_; }
  size_t capacity() const { return block_.capacity(); }
  std::string_view view() const { return {block_.data(), size_}; }

 private:
  [[gnu::noinline]] void grow(uint64_t count);

  Block block_;
  size_t size_ = 0;
};

// Text that is followed by kPadding NULs, once anything was appended.
class PaddedText : private Bytes {
 public:
  PaddedText() = default;
  explicit PaddedText(std::string_view text) { append(text); }

  void append(std::string_view text) {
    Bytes::append(text);
    resize(size());
  }
  void resize(size_t size) {
    Bytes::resize(size);
    std::fill_n(data() + size, kPadding, '\0');
  }
  using Bytes::capacity;
  using Bytes::data;
  using Bytes::reserve;
  using Bytes::size;
  using Bytes::view;
};

// An arena (bump) allocator: its memory is freed all at once.
class Arena {
 public:
  // `size` is a multiple of 8.
  [[gnu::always_inline]] char* allocate(size_t size) {
    if (size + kRedZone > static_cast<size_t>(end_ - next_)) grow(size + kRedZone);
    unpoison(next_, size);
    return std::exchange(next_, next_ + size + kRedZone);
  }
  // Sizes the next block.
  void expect(size_t size) { nextBlockSize_ = size; }
  size_t capacity() const { return capacity_; }
  size_t used() const { return capacity_ - (end_ - next_); }

 private:
  // Under AddressSanitizer all of a block is poisoned until it is handed out, and this much stays so after each piece.
  static constexpr size_t kRedZone = kSanitized ? 8 : 0;

  [[gnu::noinline]] void grow(size_t size);

  char* next_ = nullptr;
  char* end_ = nullptr;
  size_t capacity_ = 0;
  size_t nextBlockSize_ = 512;
  Block current_;
  std::vector<Block> filled_;
};

constexpr size_t roundUp(size_t size, size_t unit) { return (size + unit - 1) / unit * unit; }

}  // namespace luxml
